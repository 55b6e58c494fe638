title: Plan a reserve
question: What would a reserve do to a table of stocks?
telling: {explorer_plan: [fishing, reserve]}
source: The project's own work, on illustrative stocks.
paper: false
cost: 4  # relative running time; the longest notebooks start first

parameters:
  reserve: {default: 0.3, meaning: share of the coast closed, range: "(0, 0.999]", slider: [0.01, 0.95], changes: "explorer_plan extra_by_stock extra_dip extra_displaced extra_frontier extra_spacings extra_totals extra_uncertainty"}
  fishing: {default: 1, meaning: multiplier on all fishing, range: "[0, 10]", slider: [0, 2], changes: "explorer_plan extra_by_stock extra_dip extra_displaced extra_frontier extra_spacings extra_totals extra_uncertainty"}
  movement: {default: 1, meaning: multiplier on all migration, range: "[0.0001, 10000]", slider: [0.01, 100, true], changes: "explorer_plan extra_by_stock extra_dip extra_displaced extra_frontier extra_spacings extra_totals extra_uncertainty"}
  min_biomass: {default: 0.2, meaning: share of K to keep every stock above, range: "[0, 1]", changes: "extra_frontier extra_totals"}
  existing: {default: 0, meaning: share that is closed already, range: "[0, 0.999)", changes: "explorer_plan extra_by_stock extra_dip extra_displaced extra_frontier extra_spacings extra_totals extra_uncertainty"}
  years: {default: 20, meaning: how far ahead the paths run, range: "[1, 500]", changes: "extra_dip extra_totals"}
  discount: {default: 0.05, meaning: discount rate per year, range: "[0, 1]", changes: "extra_totals"}

captions:
  extra_in_words: What was read, and what the closure does.
  extra_by_stock: "Each stock with no reserve and with this one, with effort removed. Catch is relative to MSY, and biomass to K."
  extra_displaced: The same with effort displaced to the open area.
  extra_uncertainty: "How far the catch depends on the assumption about movement, on the low and high inputs, and on unknown larvae, with effort removed."
  extra_frontier: "All stocks together: the catch at each reserve share, the catch-biomass frontier, and the leanest stock."
  extra_totals: The totals, the share with the best catch, and the smallest share that keeps every stock above the minimum.
  extra_dip: The total catch in the years after closure, beside that with no reserve.
  extra_spacings: Total catch and biomass with the same share closed, at closer or wider spacings.
  explorer_plan: Total catch and biomass against reserve share.
