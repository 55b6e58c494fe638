# Published numbers by claim, with the digits as printed. Each claim in notebooks/claims says where they stand.
preference_threshold: 0.833333
ratio_threshold: 0.133333
row_1: 1.6791, 0.475, 4.4
row_2: 1.5716, 0.35, 2.1
row_3: 1.5231, 0.25, 1.4
row_4: 1.4318, 0.40, 2.4
row_5: 1.3551, 0.425, 2.7
row_6: 1.5063, 0.30, 1.8
row_7: 1.4579, 0.275, 1.6
efforts: 2.31, 1.365, 1.05, 1.44, 1.5525, 1.26, 1.16
converged_sizes: 0.475, 0.35, 0.25, 0.40, 0.425, 0.30, 0.275
