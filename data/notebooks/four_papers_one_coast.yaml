title: Four papers, one coast
source: The project's own work. None of these claims is the papers'.
paper: false
cost: 23  # relative running time; the longest notebooks start first

parameters:
  f: {default: 1, meaning: "fishing mortality, in units of r", range: "[0.01, 100]", slider: [0.05, 3], changes: "explorer_agreement explorer_network extra_patch_error extra_same_axes extra_several_small"}
  alpha: {default: 0.3, meaning: protected share, range: "[0.01, 0.99]", slider: [0.05, 0.95], changes: "explorer_agreement explorer_network extra_same_axes extra_several_small"}
  length: {default: 20, meaning: "length of the coast, in question 2", range: "[0.1, 10000]", slider: [1, 200, true], changes: "explorer_network extra_several_small"}
  D: {default: 1, meaning: "diffusion, in question 2", range: "[1e-4, 1e4]", slider: [0.01, 100, true], changes: "explorer_network extra_several_small"}
  s: {default: 0.2, meaning: sensitivity of preference in question 3, range: "[0.01, 10]", changes: "extra_end_trends extra_leaky_ends"}
  s_tilde: {default: 0.1, meaning: sensitivity of movement in question 3, range: "[0, 10]", changes: "extra_end_trends extra_leaky_ends extra_no_reserve"}
  s_hat: {default: 0.1, meaning: sensitivity of habitat in question 3, range: "[0, 10]", changes: "extra_end_trends extra_leaky_ends extra_no_reserve"}
  avoidance: {default: [0.1, 0.3, 1, 3], meaning: how strongly fish avoid fished water in question 4, range: "(0, 5]", changes: "extra_the_line"}
  limit: {default: 5, meaning: greatest harvest rate beside the reserve in question 4, range: "[1, 20]", changes: "extra_the_line"}
  zones: {default: 40, meaning: zones on the half coast in question 4, range: "[4, 200]", whole: true, changes: "extra_neubert extra_the_line"}
  points: {default: 41, meaning: grid points per axis, range: "[11, 401]", whole: true, changes: "extra_patch_error extra_same_axes"}

captions:
  extra_same_axes: The four papers' models and a logistic coast, against one measure of mixing.
  extra_patch_error: "How far two patches are from the coast, in catch, as a share of MSY. Inside the lines the gap exceeds 1% and 5%."
  extra_several_small: Catch and biomass when the same protected share is split into more reserves.
  extra_leaky_ends: "The best design of Alqawasmeh & Lutscher's coast as its outer ends go from closed to hostile."
  extra_end_trends: The best reserve share when each sensitivity is raised, for three kinds of end.
  extra_no_reserve: "With hostile ends: the best reserve, and the yield it adds, against the sensitivity of preference."
  extra_neubert: The harvest that the optimiser finds on Neubert's problem from a uniform start, and the stock under it.
  extra_the_line: The best harvest beside a reserve, and its gain over the best uniform harvest, as fish avoid fished water more strongly.
  explorer_agreement: Two patches against the coast.
  explorer_network: Catch and biomass against the number of reserves.

tolerances: {extra_neubert: 0.08, extra_the_line: 0.05}

claims:
  identical:
    where: question 1
    claim: Takashina's random migration and Krivan & Jana's balanced dispersal are the same model.
  fast_agree:
    where: question 1
    claim: "Once σ exceeds 10 r, both, Kar & Chakraborty's model and the logistic coast give the same catch to 1% of MSY."
  twelve:
    where: question 1
    claim: "With σ = 12 D / P², two patches also match the coast's first correction to the well-mixed biomass."
  patches_suffice:
    where: question 1
    claim: "While σ exceeds r, two patches give the coast's catch to 1% of MSY."
  splitting_mixes:
    where: question 2
    claim: Very many small reserves act as the well-mixed model does.
  light_catch:
    where: question 2
    claim: "Under light fishing, splitting the reserve raises the catch, but never to that of no reserve."
  few_best:
    where: question 2
    claim: "Under heavy fishing, the catch peaks at an intermediate number of reserves."
  can_collapse:
    where: question 2
    claim: "Where fishing would kill a well-mixed stock, one large reserve sustains it and many small ones do not."
  same_coast:
    where: question 3
    claim: A two-stage Coast with very leaky ends gives the yield of the paper's hostile model.
  leak_grows_reserve:
    where: question 3
    claim: "The leakier the ends, the larger the best reserve and the lower the best yield."
  closed_needs_none:
    where: question 3
    claim: With closed ends no reserve is best.
  directions_survive:
    where: question 3
    claim: "Wherever a reserve is best, preference and movement shrink it and habitat damage enlarges it."
  threshold:
    where: question 3
    claim: "A reserve is best below one sensitivity of preference, and none is above it."
  neubert_design:
    where: question 4
    claim: The yield of the design that the repository srnatkins/SPA_Applied_to_Harvesting_Problem gives for Neubert's problem.
    published: "1.6988433362"
  finds_reserves:
    where: question 4
    claim: "From a uniform start the optimiser closes part of the coast, and yields at least 1.6985."
  line_pays:
    where: question 4
    claim: "When fish ignore the harvest, the best effort is at its limit next to the reserve."
  line_fades:
    where: question 4
    claim: "Up to an avoidance of 1, more avoidance lowers both the effort at the edge and the gain from zoning."
