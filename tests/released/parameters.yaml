# A version 1 parameter file, with each way of writing a value.
takashina_2020:
  r: 1e-1
  f: 1/7.5
  m_slices: [0.01, 0.1, 1]
kar_chakraborty_2009:
  sigma: 0,5
  tolerance: 0.0005
alqawasmeh_lutscher_2019:
  D: 0.3
  alpha_v: 60%
points: 21
