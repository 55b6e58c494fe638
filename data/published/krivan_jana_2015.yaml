# Published numbers by claim, with the digits as printed. Each claim in notebooks/claims says where they stand.
msy_peak: 133.3
stock_peak: 108.5
