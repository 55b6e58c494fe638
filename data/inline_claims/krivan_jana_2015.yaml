# The wording that paper.holds, matches and spans show in notebooks copied from release 0.1.0, whose own cells
# hold the checks. Leave it as it is: the claims that we publish are in notebooks/claims.
sedentary:
  where: eq. 3-5
  claim: "Without dispersal, the stock is K − H K1/r and the yield H K1 (1 − H/r), while H is below r."
dilemma:
  where: Fig. 1A
  claim: "Without dispersal, a larger reserve lowers the MSY and raises the stock, both linearly."
fast_state:
  where: eq. 12-14
  claim: "Fast dispersal gives the stock of eq. 13, which dies out once H reaches r/u1."
best_harvests:
  where: "eq. 6, 15, 22"
  claim: "The best harvest rates are r/2 without dispersal, r/(2 u1) with fast dispersal and rK/(2 K1) with balanced dispersal."
fast_unimodal:
  where: "abstract, Fig. 1B"
  claim: "With fast, unbalanced dispersal, both MSY and stock are unimodal in the reserve's size."
fast_peak:
  where: eq. 18
  claim: "Both peak at K2 = K u2, where they are rK/4 and K/2."
balanced_unfished:
  where: section 2.3
  claim: "Unfished, balanced dispersal leaves each patch at its carrying capacity."
balanced_yield:
  where: eq. 21
  claim: "With fast, balanced dispersal the yield is H K1 (1 − H K1/(rK))."
balanced_flat:
  where: "abstract, Fig. 1C"
  claim: "With fast, balanced dispersal, neither MSY nor stock depends on the reserve's size."
msy_peak:
  where: section 2.4
  claim: "At δ = 1, the MSY peaks at this protected capacity."
  published: "133.3"
stock_peak:
  where: section 2.4
  claim: "At δ = 1, the stock at MSY peaks at this protected capacity."
  published: "108.5"
dilemma_fades:
  where: section 2.4
  claim: "The faster the dispersal, the closer the reserve sizes that maximise MSY and stock."
larger_msy:
  where: section 4
  claim: Dispersal raises the MSY only if the reserve is large enough.
  correction: for unbalanced dispersal alone
  note: Balanced dispersal gives rK/4, which beats rK1/4 for any reserve.
less_stock:
  where: "highlights, abstract"
  claim: Dispersal leaves a smaller stock than no dispersal does.
  correction: comparing each at its own best harvest rate, as Fig. 1 does
  note: The first reading holds the harvest rate fixed.
speed_limits:
  where: Fig. 2
  claim: "As dispersal slows, MSY and stock approach those of Fig. 1A; as it quickens, those of Fig. 1B or 1C."
row_sedentary:
  where: Table 1
  claim: "No dispersal (section 2.1) gives MSY rK1/4 and stock K − K1/2."
row_ideal-free-risk:
  where: Table 1
  claim: "Fast, risk-aware choice (section 3.2) gives MSY rK1/4 and stock K − K1/2."
row_adaptive-risk:
  where: Table 1
  claim: "Slow, risk-aware adaptation (section 3.4) gives MSY rK1/4 and stock K − K1/2."
row_fitness:
  where: section 3.5
  claim: "Model 38 has the equilibrium of no dispersal, and so its MSY and stock."
row_fast:
  where: Table 1
  claim: Fast dispersal (section 2.2) gives the MSY and stock of eq. 16-17.
row_balanced:
  where: Table 1
  claim: Balanced dispersal (section 2.3) gives MSY rK/4 and stock K/2.
row_ideal-free:
  where: Table 1
  claim: "Fast, risk-blind choice (section 3.1) gives MSY rK/4 and stock K/2."
row_adaptive:
  where: Table 1
  claim: "Slow, risk-blind adaptation (section 3.3) gives MSY rK/4 and stock K/2."
independent_of:
  where: section 3.1
  claim: With risk-blind choice, the equilibrium stock does not depend on the harvest effort.
  correction: reading "the reserve's size" for "the harvest effort", at the best effort
payoff_wording:
  where: section 3.2
  claim: The payoff of the open patch in eq. 28 is independent of the harvest.
  correction: reading "dependent"
  note: The section's title and equations have it right.
cross_references:
  where: section 3.4
  claim: Risk-aware adaptation has the yield of eq. 4 and, at MSY, the stock of eq. 24.
  correction: citing eq. 5 and 7
risk_share:
  where: "eq. 33, 36"
  claim: "Risk-aware fish keep a share K1 (r − H) / (Kr − H K1) in the open patch."
refuge:
  where: section 3.2
  claim: "Once H exceeds r, risk-aware fish all live in the reserve, and fill it."
depleted:
  where: section 3.3
  claim: Risk-blind adaptation ends in extinction once H exceeds rK/K1.
gradients:
  where: eq. 34-35
  claim: The selection gradients have the printed closed forms.
jacobian:
  where: appendix A
  claim: The determinant of model 38's Jacobian is the printed expression.
  correction: without its terms in H
  note: What remains is x1 x2 (1 + δ) f1′ f2′, which is positive, so the conclusion stands.
stable:
  where: appendix A
  claim: The inner equilibrium of model 38 is stable at every dispersal speed.
