title: Kar & Chakraborty (2009)
source: "Marine reserves and its consequences as a fisheries management tool."
paper: true
cost: 21  # relative running time; the longest notebooks start first

parameters:
  r: {default: 0.3, meaning: growth rate of the prey, range: "[0.01, 10]", slider: [0.05, 1], changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path"}
  sigma: {default: 0.2, meaning: mobility of the prey, range: "[0.001, 100]", slider: [0.005, 5, true], changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path"}
  m: {default: 1, meaning: predation rate in the reserve, range: "[0, 20]", slider: [0, 3], changes: "fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path"}
  n: {default: 1, meaning: predation rate outside, range: "[0, 20]", slider: [0, 3], changes: "fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path"}
  s: {default: 0.1, meaning: growth rate of the predator, range: "[0.01, 10]", changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path"}
  gamma: {default: 3, meaning: prey per predator at equilibrium, range: "[0.1, 100]", changes: "fig05 fig06 fig07 fig08 fig09 fig10 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach explorer_equilibrium extra_adjoints extra_optimal_path"}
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
  q_optimal: {default: 0.8, meaning: catchability in section 4, range: "[0.001, 100]", changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 table1 explorer_approach extra_adjoints extra_optimal_path"}
  p: {default: 15, meaning: price of the catch in section 4, range: "[0.01, 1e6]", changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path"}
  c: {default: 0.05, meaning: "cost of effort, in section 4", range: "[1e-6, 1e6]", slider: [0.001, 5, true], changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path"}
  delta: {default: 0.01, meaning: discount rate, range: "[0.001, 1]", slider: [0.002, 0.2, true], changes: "fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig21 fig23 table1 explorer_approach extra_adjoints extra_optimal_path"}
  alpha_small: {default: 0.4, meaning: "reserve share, in the first example", range: "[0.01, 0.99]", slider: [0.05, 0.95], changes: "fig13 fig14 fig20 fig21 table1 explorer_approach extra_adjoints extra_optimal_path"}
  alpha_large: {default: 0.7, meaning: reserve share in the second example, range: "[0.01, 0.99]", changes: "fig15 fig16 fig22 fig23 table1 extra_adjoints extra_optimal_path"}
  E_max: {default: [0.995, 15.57], meaning: greatest effort in each example, range: "[0.001, 1000]", length: 2, changes: "fig20 fig21 fig22 fig23 table1 extra_optimal_path"}
  start_small: {default: [0.02, 0.06, 0.12], meaning: "first example's starting (x, y, z)", range: "[0.0001, 1]", length: 3, changes: "fig13 fig21 table1 explorer_approach extra_optimal_path"}
  start_large: {default: [0.15, 0.01, 0.15], meaning: "second example's starting (x, y, z)", range: "[0.0001, 1]", length: 3, changes: "fig15 fig23 table1 extra_optimal_path"}
  tolerance: {default: 0.0005, meaning: a path has arrived once every stock stays this near its target, range: "[1e-6, 0.1]", changes: "fig21 fig23 table1"}
  closure: {default: 5, meaning: "length of the opening closure, in the explorer", range: "[0, 1000]", slider: [0, 40], changes: "explorer_approach"}
  points: {default: 101, meaning: grid points per axis, range: "[11, 2001]", whole: true, changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 fig08 fig09 fig10 fig11 fig12 fig13 fig14 fig15 fig16 fig17 fig18 fig19 fig20 fig21 fig22 fig23 explorer_approach"}

captions:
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
  fig21: Constant effort and a bang-bang opening on the way to the optimum, with the smaller reserve.
  fig22: The equilibrium against effort, with the larger reserve.
  fig23: Constant effort and a bang-bang opening on the way to the optimum, with the larger reserve.
  table1: Arrival time and present value of each approach, beside the published times. The direct optimum keeps adjusting its effort, so it has no arrival time.
  extra_adjoints: The optimal effort under three readings of the adjoint equations.
  extra_optimal_path: The effort path that a direct method finds, beside the paper's kind of policy.
  explorer_equilibrium: Catch and stocks against effort and reserve share. The faint curves have the paper's values.
  explorer_approach: The way to the optimum after an opening closure, and its present value.

tolerances: {fig21: 0.005, fig23: 0.005, table1: 0.005, extra_optimal_path: 0.01}

claims:
  captions_exchanged:
    where: Figs. 1-2
    claim: Both curves of Fig. 1 fall steadily to zero as effort grows.
    correction: with the captions of Figs. 1 and 2 exchanged
  hump:
    where: section 3.1
    claim: Catch and transfer each rise with effort and then fall to zero.
  peaks_together:
    where: section 3.1
    claim: Catch peaks at the effort where transfer does.
    note: We allow the two efforts to differ by a tenth.
  delays_extinction:
    where: "section 3.1, Fig. 3"
    claim: The larger the reserve, the more effort it takes to kill off the stock.
  always_extinct:
    where: Fig. 3
    claim: Enough effort kills off the stock, whatever the reserve.
    note: The figure's reserve shares are not given. A reserve larger than σ/r sustains itself.
  protects:
    where: Fig. 3
    claim: At any effort, a larger reserve leaves more prey.
  predators_lower_prey:
    where: Fig. 5
    claim: Predators lower the prey at every effort that it survives.
  same_extinction:
    where: Fig. 5
    claim: Prey dies out at the same effort with and without predators, and they die out with it.
  predators_lower_catch:
    where: Fig. 6
    claim: Predators lower the catch at every effort that the prey survives.
  predation_falls:
    where: Fig. 6
    claim: Predation falls as effort grows.
  both_gain:
    where: Fig. 7
    claim: Prey and predators both grow with the reserve.
  full_closure:
    where: Fig. 7
    claim: "With no predators and everything closed, the prey reaches its carrying capacity."
  catch_falls:
    where: Fig. 8
    claim: Catch falls as the reserve grows, with predators and without.
    correction: beyond the reserve share at which it peaks
    note: The paper's own account of Fig. 12 has the catch rising first.
  predation_rises:
    where: Fig. 8
    claim: Predation grows with the reserve.
  removal_rises:
    where: Fig. 8
    claim: Catch and predation together grow with the reserve.
  stocks_higher:
    where: Fig. 9
    claim: At any mobility, both stocks are higher with the reserve than without.
  levels_off:
    where: Fig. 9
    claim: The stocks stop depending on mobility once it is high.
  catch_higher:
    where: Fig. 10
    claim: At any mobility, the catch is higher with the reserve than without.
    note: Figs. 9-11 give no effort.
  exploitation_lower:
    where: Fig. 11
    claim: At any mobility, the reserve lowers the catch per unit of prey.
  rent_hump:
    where: Fig. 12
    claim: With E1 = 0.01, fishery rent rises with the reserve and then falls.
    correction: with the effort of Figs. 7-8, reading 0.01 as E2
    note: The text calls this figure Fig. 9.
  predators_lower_rent:
    where: Fig. 12
    claim: Predators lower the fishery rent.
  tourism_rises:
    where: Fig. 12
    claim: Ecotourism rent grows with the reserve.
  total_higher:
    where: Fig. 12
    claim: Total rent exceeds fishery rent at every reserve share.
    note: E2 is not given.
  effort_small:
    where: section 4.1
    claim: The optimal effort with 40% closed.
    published: "0.360847"
  state_small:
    where: section 4.1
    claim: "The optimal (x, y, z) with 40% closed."
    published: "0.116597, 0.123048, 0.07988"
  effort_large:
    where: section 4.1
    claim: The optimal effort with 70% closed.
    published: "0.952923"
  state_large:
    where: section 4.1
    claim: "The optimal (x, y, z) with 70% closed."
    published: "0.209233, 0.0463112, 0.0851813"
  adjoints:
    where: eq. 7-8
    claim: The printed adjoint equations give the published optimal efforts.
    published: "0.360847, 0.952923"
    correction: with the sign of the λ3 terms reversed
  formula:
    where: section 4
    claim: The printed formula in A1 to A6 gives the published optimal efforts.
    published: "0.360847, 0.952923"
    correction: solving the adjoints with that sign reversed
  attracts:
    where: Figs. 13-16
    claim: Under the optimal effort every trajectory approaches the optimal equilibrium.
  extinction_small:
    where: Fig. 20
    claim: The effort that kills off the stock with 40% closed.
    published: "0.995"
    note: "The value is likely read off a plot, and nothing rests on it."
  extinction_large:
    where: Fig. 22
    claim: The effort that kills off the predator with 70% closed.
    published: "15.57"
    note: Here r exceeds σ/α, so the reserve sustains both stocks at any effort.
  time_fig21_optimal:
    where: Table 1
    claim: Arrival time of the optimal path of Fig. 21.
    published: "53.60"
    note: Neither a tolerance nor switching times are given.
  time_fig21_constant:
    where: Table 1
    claim: Arrival time of the suboptimal path of Fig. 21.
    published: "79.63"
    note: No tolerance is given.
  time_fig23_optimal:
    where: Table 1
    claim: Arrival time of the optimal path of Fig. 23.
    published: "39.19"
    note: Neither a tolerance nor switching times are given.
  end_point:
    where: Table 1
    claim: "Where the suboptimal path of Fig. 23 stands at t = 60."
    published: "0.2092, 0.0463, 0.0855"
    note: This shows that suboptimal means constant effort.
  sooner:
    where: section 4.1
    claim: The bang-bang path arrives before the constant-effort one.
    note: Checked for the most valuable opening closure, since the fastest opening wins by construction.
