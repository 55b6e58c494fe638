# Published numbers by claim, with the digits as printed. Each claim in notebooks/claims says where they stand.
neubert_design: 1.6988433362
