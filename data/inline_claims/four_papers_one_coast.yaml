# The wording that paper.holds, matches and spans show in notebooks copied from release 0.1.0, whose own cells
# hold the checks. Leave it as it is: the claims that we publish are in notebooks/claims.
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
