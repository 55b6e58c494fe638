title: Kar & Chakraborty (2009)
question: "What do predators and prices change? Predators take a share of what a reserve produces."
telling: {explorer_equilibrium: [m, sigma], explorer_approach: [closure, delta]}
source: "Marine reserves and its consequences as a fisheries management tool."
paper: true
cost: 14  # relative running time; the longest notebooks start first

parameters:
  r: {default: 0.3, meaning: growth rate of the prey, range: "[0.01, 10]", slider: [0.05, 1], changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path extra_policies"}
  sigma: {default: 0.2, meaning: mobility of the prey, range: "[0.001, 100]", slider: [0.005, 5, true], changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path extra_policies"}
  m: {default: 1, meaning: predation rate in the reserve, range: "[0, 20]", slider: [0, 3], changes: "fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path extra_policies"}
  n: {default: 1, meaning: predation rate outside, range: "[0, 20]", slider: [0, 3], changes: "fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path extra_policies"}
  s: {default: 0.1, meaning: growth rate of the predator, range: "[0.01, 10]", changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path extra_policies"}
  gamma: {default: 3, meaning: prey per predator at equilibrium, range: "[0.1, 100]", changes: "fig05 fig06 fig07 fig08 fig09 fig10 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path extra_policies"}
  q: {default: 0.0025, meaning: catchability in section 3, range: "[1e-6, 100]", changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 explorer_equilibrium"}
  alpha: {default: 0.3, meaning: "reserve share, in section 3", range: "[0.01, 0.99]", slider: [0.01, 0.99], changes: "fig01 fig02 fig05 fig06 fig09 fig10 fig11 explorer_equilibrium"}
  E: {default: 95, meaning: "fishing effort, in Figures 7 to 12", range: "(0, 1e6]", slider: [1, 400], changes: "fig07 fig08 fig09 fig10 fig11 fig12 explorer_equilibrium"}
  reserves: {default: [0, 0.3, 0.5], meaning: reserve shares of Figures 3 and 4, range: "[0, 1]", changes: "fig03 fig04"}
  p1: {default: 10, meaning: price of the catch in Figure 12, range: "(0, 1e6]", changes: "fig12"}
  c1: {default: 0.001, meaning: cost of fishing effort in Figure 12, range: "[0, 1e6]", changes: "fig12"}
  p2: {default: 5.5, meaning: price of a visit, range: "(0, 1e6]", changes: "fig12"}
  c2: {default: 40, meaning: cost of ecotourism effort, range: "[0, 1e6]", changes: "fig12"}
  E2: {default: 0.01, meaning: ecotourism effort, range: "(0, 1e6]", changes: "fig12"}
  visits: {default: [1, 0.8, 0.2], meaning: "a, b and c in visits = a z^b E2^c", range: "[0, 10]", length: 3, changes: "fig12"}
  q_optimal: {default: 0.8, meaning: catchability in section 4, range: "[0.001, 100]", changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach extra_adjoints extra_optimal_path extra_policies"}
  p: {default: 15, meaning: price of the catch in section 4, range: "[0.01, 1e6]", changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path extra_policies"}
  c: {default: 0.05, meaning: "cost of effort, in section 4", range: "[1e-6, 1e6]", slider: [0.001, 5, true], changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path extra_policies"}
  delta: {default: 0.01, meaning: discount rate, range: "[0.001, 1]", slider: [0.002, 0.2, true], changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path extra_policies"}
  alpha_small: {default: 0.4, meaning: "reserve share, in the first example", range: "[0.01, 0.99]", slider: [0.05, 0.95], changes: "fig13 fig14 fig20 fig21 table1 explorer_approach extra_adjoints extra_optimal_path extra_policies"}
  alpha_large: {default: 0.7, meaning: reserve share in the second example, range: "[0.01, 0.99]", changes: "fig15 fig16 fig22 fig23 table1 extra_adjoints extra_optimal_path extra_policies"}
  E_max: {default: [0.995, 15.57], meaning: greatest effort in each example, range: "[0.001, 1000]", length: 2, changes: "fig20 fig22 extra_optimal_path extra_policies"}
  start_small: {default: [0.02, 0.06, 0.12], meaning: "first example's starting (x, y, z)", range: "[0.0001, 1]", length: 3, changes: "fig13 fig21 table1 explorer_approach extra_optimal_path extra_policies"}
  start_large: {default: [0.15, 0.01, 0.15], meaning: "second example's starting (x, y, z)", range: "[0.0001, 1]", length: 3, changes: "fig15 fig23 table1 extra_optimal_path extra_policies"}
  tolerance: {default: 0.0003, former: 0.0005, meaning: a path has arrived once every stock stays this near its target, range: "[1e-6, 0.1]", display: true, changes: "table1 extra_policies"}
  closure: {default: 5, meaning: "length of the opening closure, in the explorer", range: "[0, 1000]", slider: [0, 40], display: true, changes: "explorer_approach"}
  points: {default: 101, meaning: grid points per axis, range: "[11, 2001]", whole: true, display: true, changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 explorer_approach"}

captions:
  extra_policies: "Arrival time and present value of two policies of our own."
  fig01: Catch, and net transfer out of the reserve, against effort. No predators.
  fig02: Prey in each area against effort. No predators.
  fig03: Total prey against effort, for several reserve shares. No predators.
  fig04: Catch against effort, for several reserve shares. No predators.
  fig05: Prey and predators against effort.
  fig06: How the prey's production is shared between fishers and predators as effort grows.
  fig07: Prey and predators against reserve share, at a fixed effort.
  fig08: Catch and predation against reserve share, at a fixed effort.
  fig09: Stocks against mobility, with and without the reserve.
  fig10: Catch against mobility, with and without the reserve.
  fig11: Catch per unit of prey against mobility, with and without the reserve.
  fig12: Fishery and ecotourism rents against reserve share.
  fig13: The stocks in time under the optimal effort, with the smaller reserve.
  fig14: Trajectories from several starts under the optimal effort, with the smaller reserve.
  fig15: The stocks in time under the optimal effort, with the larger reserve.
  fig16: Trajectories from several starts under the optimal effort, with the larger reserve.
  fig17: The optimal equilibrium against reserve share.
  fig18: The optimal catch and effort against reserve share.
  fig19: The present value of staying at the optimal equilibrium, against reserve share.
  fig20: The equilibrium against effort, with the smaller reserve.
  fig21: "Constant effort and the best opening closure on the way to the optimum, with the smaller reserve."
  fig22: The equilibrium against effort, with the larger reserve.
  fig23: "Constant effort and the best opening closure on the way to the optimum, with the larger reserve."
  table1: "Arrival time and present value of the two policies that we judge, beside the published times."
  extra_adjoints: The optimal effort under three readings of the adjoint equations.
  extra_optimal_path: The effort path that a direct method finds, beside the paper's kind of policy.
  explorer_equilibrium: Catch and stocks against effort and reserve share. The faint curves have the paper's values.
  explorer_approach: The way to the optimum after an opening closure, and its present value.

tolerances: {extra_policies: 0.005, extra_optimal_path: 0.01}
