# The wording that paper.holds, matches and spans show in notebooks copied from release 0.1.0, whose own cells
# hold the checks. Leave it as it is: the claims that we publish are in notebooks/claims.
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
