title: Takashina (2020)
source: "On the spillover effect and optimal size of marine reserves for sustainable fishing yields. PeerJ, doi:10.7717/peerj.9798."
paper: true
cost: 10  # relative running time; the longest notebooks start first

parameters:
  r: {default: 1, meaning: growth rate, range: "[0.001, 1000]", slider: [0.1, 10, true], changes: "fig02 fig03 fig04 fig05 fig06 explorer_reserve_size extra_break_even extra_two_fates"}
  K: {default: 10, meaning: "carrying capacity, which cancels from the paper's figures", range: "[1e-6, 1e12]", changes: "extra_two_fates"}
  f_low: {default: 0.25, meaning: fishing mortality in the left panels, range: "(0, 1000]", changes: "fig03 fig04 fig05 fig06"}
  f: {default: 0.75, meaning: "fishing mortality, in the middle panels and the explorer", range: "(0, 1000]", slider: [0.05, 3], changes: "fig03 fig04 fig05 fig06 explorer_reserve_size"}
  f_high: {default: 1, meaning: fishing mortality in the right panels, range: "(0, 1000]", changes: "fig03 fig04 fig05 fig06"}
  m: {default: 1, meaning: "migration rate, in the explorer", range: "[0, 1e8]", slider: [0.01, 1000, true], changes: "explorer_reserve_size"}
  m_slices: {default: [0.1, 1, 10], meaning: migration rates of the slices in Figures 3 and 4, range: "[0, 1e8]", changes: "fig03 fig04"}
  s: {default: 0, meaning: "density dependence of migration, in Figures 3 and 4", range: "[-0.9, 5]", slider: [-0.9, 2], changes: "fig03 fig04 explorer_reserve_size extra_break_even"}
  s_positive: {default: 1, meaning: the same in Figure 5, range: "[0, 5]", changes: "fig05 extra_break_even"}
  s_negative: {default: -0.5, meaning: the same in Figure 6, range: "[-0.9, 0]", changes: "fig06 extra_break_even extra_two_fates"}
  points: {default: 61, meaning: grid points per axis, range: "[11, 501]", whole: true, changes: "fig02 fig03 fig04 fig05 fig06 extra_break_even"}

captions:
  fig01: The model. Fish migrate at rate m between a fishing ground and a reserve that covers a share α of the area.
  fig02: With fast migration, (a) the best fishing mortality for each reserve size and (b) the best reserve for each fishing mortality.
  fig03: Catch under random migration. Points mark the best reserve at each migration rate, and the star its fast-migration limit. The lower row slices the upper one.
  fig04: Biomass under random migration. On the black line it equals the biomass at MSY. The lower row slices the upper one.
  fig05: Catch (upper row) and biomass (lower row) when crowded fish leave more readily.
  fig06: Catch (upper row) and biomass (lower row) when crowded fish leave less readily.
  extra_break_even: The migration rate above which a small reserve raises the catch, in closed form.
  extra_two_fates: One fishery with negatively density-dependent migration, from two starting stocks.
  explorer_reserve_size: Catch and biomass against reserve size. The faint curves have the paper's values.

claims:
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
