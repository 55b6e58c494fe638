title: Takashina (2020)
question: "How large should a reserve be? It pays only if the stock is overfished and fish cross the boundary fast enough."
telling: {explorer_reserve_size: [m, f]}
source: "On the spillover effect and optimal size of marine reserves for sustainable fishing yields. PeerJ, doi:10.7717/peerj.9798."
paper: true
cost: 10  # relative running time; the longest notebooks start first

parameters:
  r: {default: 1, meaning: growth rate, range: "[0.001, 1000]", slider: [0.1, 10, true], changes: "fig02 fig03 fig04 fig05 fig06 explorer_reserve_size extra_biomass_peak extra_break_even extra_one_curve extra_two_fates"}
  K: {default: 10, meaning: "carrying capacity, which cancels from the paper's figures", range: "[1e-6, 1e12]", changes: "extra_one_curve extra_two_fates"}
  f_low: {default: 0.25, meaning: fishing mortality in the left panels, range: "(0, 1000]", changes: "fig03 fig04 fig05 fig06 extra_biomass_peak"}
  f: {default: 0.75, meaning: "fishing mortality, in the middle panels and the explorer", range: "(0, 1000]", slider: [0.05, 3], changes: "fig03 fig04 fig05 fig06 explorer_reserve_size extra_biomass_peak extra_one_curve"}
  f_high: {default: 1, meaning: fishing mortality in the right panels, range: "(0, 1000]", changes: "fig03 fig04 fig05 fig06 extra_biomass_peak"}
  m: {default: 1, meaning: "migration rate, in the explorer", range: "[0, 1e8]", slider: [0.01, 1000, true], display: true, changes: "explorer_reserve_size extra_one_curve"}
  m_slices: {default: [0.1, 1, 10], meaning: migration rates of the slices in Figures 3 and 4, range: "[0, 1e8]", changes: "fig03 fig04"}
  s: {default: 0, meaning: "density dependence of migration, in Figures 3 and 4", range: "[-0.9, 5]", slider: [-0.9, 2], changes: "fig03 fig04 explorer_reserve_size extra_biomass_peak extra_break_even extra_one_curve"}
  s_positive: {default: 1, meaning: the same in Figure 5, range: "[0, 5]", changes: "fig05 extra_break_even"}
  s_negative: {default: -0.5, meaning: the same in Figure 6, range: "[-0.9, 0]", changes: "fig06 extra_break_even extra_two_fates"}
  points: {default: 61, meaning: grid points per axis, range: "[11, 501]", whole: true, display: true, changes: "fig02 fig03 fig04 fig05 fig06 extra_biomass_peak extra_break_even extra_one_curve"}

captions:
  extra_one_curve: "The catch of one stock against the share closed."
  extra_biomass_peak: "What migration adds to the biomass, or takes from it, with 30% closed."
  fig01: The model. Fish migrate at rate m between a fishing ground and a reserve that covers a share α of the area.
  fig02: With fast migration, (a) the best fishing mortality for each reserve size and (b) the best reserve for each fishing mortality.
  fig03: Catch under random migration. Points mark the best reserve at each migration rate, and the star its fast-migration limit. The lower row slices the upper one.
  fig04: Biomass under random migration. On the black line it equals the biomass at MSY. The lower row slices the upper one.
  fig05: Catch (upper row) and biomass (lower row) when crowded fish leave more readily.
  fig06: Catch (upper row) and biomass (lower row) when crowded fish leave less readily.
  extra_break_even: The migration rate above which a small reserve raises the catch, in closed form.
  extra_two_fates: One fishery with negatively density-dependent migration, from two starting stocks.
  explorer_reserve_size: Catch and biomass against reserve size. The faint curves have the paper's values.
