# The wording that paper.holds, matches and spans show in notebooks copied from release 0.1.0, whose own cells
# hold the checks. Leave it as it is: the claims that we publish are in notebooks/claims.
msy:
  where: eq. 2
  claim: "With no reserve, the largest catch is rK/4, taken at f = r/2 from a stock of K/2."
aggregated:
  where: eq. 7-8
  claim: "As migration becomes fast, catch and biomass approach those of the aggregated model, in every migration mode."
time_scale:
  where: eq. 6
  claim: Under fast migration the total stock follows the aggregated equation in the fast time τ = mt.
  correction: with t in place of τ
  note: No equilibrium is affected.
best_effort:
  where: eq. 9
  claim: "With fast migration, the best fishing mortality is r / (2(1 − α))."
best_reserve:
  where: eq. 10-11
  claim: "With fast migration, the best reserve is 1 − r/(2f) if f exceeds r/2, and none otherwise."
recovers_msy:
  where: eq. 12
  claim: "At either optimum, catch and biomass are those of MSY."
towards_closure:
  where: Fig. 2
  claim: The best reserve grows towards the whole area as fishing mortality grows.
upper_bound:
  where: Fig. 3
  claim: No reserve size or migration rate gives more than MSY.
overfishing_needed:
  where: "abstract, Fig. 3"
  claim: "At any migration rate, a reserve raises the catch only if f exceeds r/2."
migration_needed:
  where: Fig. 3B
  claim: "At f = 0.75 r a reserve raises the catch when migration is fast, and does not when it is slow."
high_f_always:
  where: Fig. 3C
  claim: At f = r a reserve raises the catch at every migration rate above 0.01 r.
f_eases:
  where: abstract
  claim: Heavier fishing lowers the migration rate that a reserve needs in order to pay.
largest_when_mixed:
  where: introduction
  claim: The best reserve is largest in the aggregated model.
reserve_grows:
  where: introduction
  claim: The best reserve grows with the migration rate.
  correction: from m = r/5 upwards
  note: The paper calls this a tendency, and the dip in panel (c) is slight.
best_catch_grows:
  where: abstract
  claim: The catch at the best reserve size is greatest when migration is fastest.
catch_grows:
  where: Fig. 3D-F
  claim: At a given reserve size, faster migration gives more catch.
  correction: leaving out reserves smaller than the fast-migration optimum
  note: The paper calls this a tendency.
peaks:
  where: Fig. 3D-F
  claim: "Where a reserve pays, catch has a single peak in reserve size."
lean_optimum:
  where: Fig. 4
  claim: "Where a reserve pays, its best size leaves no more biomass than MSY does."
biomass_grows:
  where: Fig. 4
  claim: Biomass grows with the reserve.
moderate_beats_fast:
  where: Fig. 4D-F
  claim: Biomass is higher at m = r than at m = 10 r.
intermediate_peak:
  where: abstract
  claim: At a given reserve size, biomass peaks at an intermediate migration rate.
  note: Checked at the fishing mortalities of the figures. The notebook shows where it stops.
modes_alike:
  where: Figs. 5-6
  claim: "With density-dependent migration too, a reserve needs f above r/2 to pay, and the catch stays below MSY."
modes_converge:
  where: Figs. 5-6
  claim: "With density-dependent migration too, the best reserve approaches that of the aggregated model."
