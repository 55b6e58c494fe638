title: Beyond the papers
question: What do larvae change, and do the models match real reserves?
telling: {explorer_larvae: [larval_km, f], explorer_edge: [pressure, width]}
source: The project's own work, with summaries of field data by Hopf et al. (2024) and Ohayon et al. (2021).
paper: false
cost: 12  # relative running time; the longest notebooks start first

parameters:
  r: {default: 0.4, meaning: growth rate per year, range: "[0.02, 10]", slider: [0.05, 1.5], changes: "explorer_edge explorer_larvae extra_best_yield extra_curved_crowding extra_design_map extra_edge_test extra_equivalence extra_fleet extra_larval_distance extra_larval_profile extra_who_gains"}
  mu: {default: 0.2, meaning: natural mortality per year, range: "[0.01, 10]", slider: [0.02, 1], changes: "explorer_larvae extra_best_yield extra_curved_crowding extra_design_map extra_equivalence extra_larval_distance extra_larval_profile extra_who_gains"}
  f: {default: 0.35, meaning: fishing mortality per year, range: "[0.01, 20]", slider: [0.05, 1.2], changes: "explorer_larvae extra_design_map extra_larval_distance extra_larval_profile extra_who_gains"}
  alpha: {default: 0.3, meaning: protected share, range: "[0.01, 0.99]", slider: [0.05, 0.95], changes: "extra_design_map extra_larval_distance extra_larval_profile"}
  spacing: {default: 25, meaning: km between reserves, range: "[0.1, 1000]", slider: [1, 300, true], changes: "explorer_larvae extra_best_yield extra_design_map extra_larval_distance extra_larval_profile extra_who_gains"}
  D: {default: 0.05, meaning: "adults' diffusion, km² a year", range: "[1e-6, 1e4]", slider: [0.001, 100, true], changes: "explorer_edge explorer_larvae extra_best_yield extra_edge_test extra_fleet extra_larval_distance extra_larval_profile"}
  larval_km: {default: 10, meaning: mean larval distance, range: "[0.001, 1e4]", slider: [0.1, 100, true], changes: "explorer_larvae extra_larval_profile extra_who_gains"}
  width: {default: 4, meaning: "km across the reserve, in part 2", range: "[0.5, 100]", slider: [1, 10], changes: "explorer_edge extra_edge_test extra_fleet"}
  pressure: {default: 0.5, meaning: "fishing over r, in part 2", range: "[0.05, 0.95]", slider: [0.1, 0.9], changes: "explorer_edge extra_fleet"}
  points: {default: 31, meaning: grid points per axis, range: "[11, 201]", whole: true, display: true, changes: "extra_age_and_size extra_best_yield extra_curved_crowding extra_design_map extra_equivalence extra_fleet extra_larval_distance extra_least_share extra_who_gains"}

captions:
  extra_larval_profile: "Adults from a reserve's centre to the middle of the fishing ground, with larvae that stay put and with larvae that travel."
  extra_larval_distance: Catch and biomass against the distance that larvae travel.
  extra_lone_reserve: "The least width of a lone reserve, against θ, with total harvest outside."
  extra_least_share: The least share that sustains still adults under total harvest outside.
  extra_equivalence: "Two ways to the same maximum: (a) closing a share under total harvest, and (b) limiting effort with no reserve."
  extra_who_gains: "Catch and biomass against the share, for three kinds of adult whose larvae travel alike."
  extra_best_yield: "The most that each share can yield, at its best fishing mortality."
  extra_curved_crowding: "The catch of still adults with well-mixed larvae and total harvest, for three curves of crowding. Each is relative to its own MSY."
  extra_design_map: "Over the distances that adults and larvae go: (a) the best share at the set spacing, (b) its catch, (c) the best spacing at the set share, and (d) the widest spacing at which some share comes within 5% of the best possible catch."
  explorer_larvae: Catch and biomass against the share, with larvae and without.
  extra_field_summary: "Mean ln(response ratio) in real reserves, with its standard error. Summaries of the data of Hopf et al. (2024)."
  extra_field_effects: "Slopes of ln(response ratio) on log area and on age in years, with 95% intervals, from the data of Hopf et al. (2024); and the edge effect of Ohayon et al. (2021)."
  extra_age_and_size: "The models against Hopf et al.'s groups by (a) age and (b) area. Bars span two standard errors each way. Each curve's level is fitted; its shape is the test."
  extra_fleet: "(a) Density across a reserve's border, and (b) the share of the fleet that fishes within each distance of it, for one fleet spread evenly and for the same fleet free to move."
  extra_edge_test: "The depth of the edge against the response, as fishing grows. The point joins Hopf et al.'s mean, with two standard errors each way, to Ohayon et al.'s border."
  explorer_edge: Density across the border, with even effort and with a fleet that moves.
