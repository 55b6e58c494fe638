# Published numbers by claim, with the digits as printed. Each claim in notebooks/claims says where they stand.
effort_small: 0.360847
state_small: 0.116597, 0.123048, 0.07988
effort_large: 0.952923
state_large: 0.209233, 0.0463112, 0.0851813
adjoints: 0.360847, 0.952923
formula: 0.360847, 0.952923
extinction_small: 0.995
extinction_large: 15.57
time_fig21_optimal: 53.60
time_fig21_constant: 79.63
time_fig23_optimal: 39.19
end_point: 0.2092, 0.0463, 0.0855
