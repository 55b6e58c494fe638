title: Krivan & Jana (2015)
question: "Does it matter how fish move? Yes: fish that spread freely remove the choice between catch and stock, and fish that avoid the nets bring it back."
telling: {explorer_modes: [delta, share]}
source: "Effects of animal dispersal on harvesting with protected areas. Journal of Theoretical Biology."
paper: true
cost: 6  # relative running time; the longest notebooks start first

parameters:
  r: {default: 1, meaning: growth rate, range: "[0.001, 1000]", slider: [0.1, 10, true], changes: "fig01 fig02 table1 explorer_modes extra_one_curve extra_paths extra_two_peaks"}
  K: {default: 200, meaning: carrying capacity of both patches together, range: "[0.001, 1e9]", changes: "fig01 fig02 table1 explorer_modes extra_one_curve extra_paths extra_two_peaks"}
  share: {default: 0.25, meaning: "protected share K2/K, in Table 1 and the left of Figure 1", range: "[0.01, 0.99]", slider: [0.01, 0.99], changes: "fig01 table1 explorer_modes extra_one_curve extra_paths"}
  share_fig2: {default: 0.125, meaning: protected share K2/K in Figure 2, range: "[0.01, 0.99]", changes: "fig02"}
  delta: {default: 1, meaning: "dispersal speed, in Figure 1D and model 38", range: "[0, 1e4]", slider: [0.01, 100, true], changes: "fig01 explorer_modes extra_one_curve extra_paths"}
  d12: {default: 1, meaning: propensity to enter the reserve, range: "[0.01, 100]", slider: [0.1, 10, true], changes: "fig01 fig02 table1 explorer_modes extra_one_curve extra_paths extra_two_peaks"}
  d21: {default: 1, meaning: propensity to leave the reserve, range: "[0.01, 100]", slider: [0.1, 10, true], changes: "fig01 fig02 table1 explorer_modes extra_one_curve extra_paths extra_two_peaks"}
  points: {default: 61, meaning: grid points per axis, range: "[11, 1001]", whole: true, display: true, changes: "fig01 fig02 extra_one_curve"}

captions:
  extra_one_curve: "The yield of one stock against its harvest rate."
  extra_two_peaks: "The protected capacities at which MSY and the stock at MSY are greatest, as dispersal quickens."
  fig01: "Sustainable yield against harvest rate (left), and MSY (middle) and the stock that yields it (right) against the protected capacity. The rows are the paper's A to D."
  fig02: Stock and MSY against dispersal speed, for unbalanced (left) and balanced (right) dispersal.
  table1: Each mode's MSY and stock, found by maximising over its own equations, beside the paper's formula for its row.
  extra_paths: "The stock under each mode at its own best harvest rate, integrated in time from a depleted start."
  explorer_modes: The dispersal modes overlaid. The faint curves have the paper's values.
