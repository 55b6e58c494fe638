title: Four papers, one coast
question: Where do the four models agree, and is one large reserve better than several small ones?
telling: {explorer_agreement: [f, alpha], explorer_network: [f, alpha]}
source: The project's own work. None of these claims is the papers'.
paper: false
cost: 23  # relative running time; the longest notebooks start first

parameters:
  f: {default: 1, meaning: "fishing mortality, in units of r", range: "[0.01, 100]", slider: [0.05, 3], changes: "explorer_agreement explorer_network extra_patch_error extra_profile extra_same_axes extra_several_small"}
  alpha: {default: 0.3, meaning: protected share, range: "[0.01, 0.99]", slider: [0.05, 0.95], changes: "explorer_agreement explorer_network extra_profile extra_same_axes extra_several_small"}
  length: {default: 20, meaning: "length of the coast, in question 2", range: "[0.1, 10000]", slider: [1, 200, true], changes: "explorer_network extra_profile extra_several_small"}
  D: {default: 1, meaning: "diffusion, in question 2", range: "[1e-4, 1e4]", slider: [0.01, 100, true], changes: "explorer_network extra_profile extra_several_small"}
  s: {default: 0.2, meaning: sensitivity of preference in question 3, range: "[0.01, 10]", changes: "extra_end_trends extra_leaky_ends"}
  s_tilde: {default: 0.1, meaning: sensitivity of movement in question 3, range: "[0, 10]", changes: "extra_end_trends extra_ends_map extra_leaky_ends extra_no_reserve"}
  s_hat: {default: 0.1, meaning: sensitivity of habitat in question 3, range: "[0, 10]", changes: "extra_end_trends extra_ends_map extra_leaky_ends extra_no_reserve"}
  avoidance: {default: [0.1, 0.3, 1, 3], meaning: how strongly fish avoid fished water in question 4, range: "(0, 5]", display: true, changes: "extra_the_line"}
  limit: {default: 5, meaning: greatest harvest rate beside the reserve in question 4, range: "[1, 20]", changes: "extra_the_line"}
  zones: {default: 40, meaning: zones on the half coast in question 4, range: "[4, 200]", whole: true, display: true, changes: "extra_neubert extra_the_line"}
  points: {default: 41, meaning: grid points per axis, range: "[11, 401]", whole: true, display: true, changes: "extra_ends_map extra_patch_error extra_same_axes"}

captions:
  extra_profile: "The steady density along one period of the coast, with the reserve on the left."
  extra_best_spacing: "The spacing of reserves that gives the most catch, where the share is below that of Takashina's eq. 10."
  extra_ends_map: "The best reserve share for three kinds of end, against the sensitivity of preference and of habitat (upper row) or movement (lower row)."
  extra_same_axes: The four papers' models and a logistic coast, against one measure of mixing.
  extra_patch_error: "How far two patches are from the coast, in catch, as a share of MSY: (a) at the fishing set above, and (b) at the worst share. Inside the lines the gap exceeds 1% and 5%."
  extra_several_small: Catch and biomass when the same protected share is split into more reserves.
  extra_leaky_ends: "The best design of Alqawasmeh & Lutscher's coast as its outer ends go from closed to hostile."
  extra_end_trends: The best reserve share when each sensitivity is raised, for three kinds of end.
  extra_no_reserve: "With hostile ends: the best reserve, and the yield it adds, against the sensitivity of preference."
  extra_neubert: The harvest that the optimiser finds on Neubert's problem from a uniform start, and the stock under it.
  extra_the_line: "The best harvest beside a reserve as fish avoid fished water more strongly, and (last panel) its gain over the best uniform harvest."
  explorer_agreement: Two patches against the coast.
  explorer_network: Catch and biomass against the number of reserves.

tolerances: {extra_neubert: 0.08, extra_the_line: 0.05}
