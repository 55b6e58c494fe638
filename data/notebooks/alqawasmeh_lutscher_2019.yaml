title: Alqawasmeh & Lutscher (2019)
question: "What if fish react to fishing? Then mobile fish can gain from a reserve too, and the best yield falls."
telling: {explorer_profiles: [alpha_v, h], explorer_yield: [s_tilde, s_hat]}
source: "Movement behaviour of fish, harvesting-induced habitat degradation and the optimal size of marine reserves. Manuscript of 14 January 2019; the journal version may differ, and the authors have not been asked."
paper: true
cost: 19  # relative running time; the longest notebooks start first

parameters:
  L1: {default: 4, meaning: "reserve length, in Figures 1 to 6", range: "[0.01, 1000]", slider: [0.2, 16], changes: "fig01 fig02 fig03 fig04 fig05 fig06 explorer_profiles extra_transient"}
  L2: {default: 12, meaning: length of the fishing ground in Figures 1 to 6, range: "[0.01, 1000]", changes: "fig01 fig02 fig03 fig04 fig05 fig06 explorer_profiles extra_transient"}
  r: {default: 6, meaning: "reproduction rate, except in Figures 4 and 5", range: "[0.1, 100]", slider: [0.1, 10], changes: "fig01 fig02 fig03 fig06 fig07 table1 explorer_profiles explorer_yield extra_four_changes extra_refinement extra_transient"}
  m: {default: 5, meaning: maturation rate from Figure 2 on, range: "[0.1, 100]", changes: "fig02 fig03 fig04 fig05 fig06 fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  m_fig1: {default: 6, meaning: maturation rate in Figure 1, range: "[0.1, 100]", changes: "fig01 explorer_profiles extra_transient"}
  mu_u: {default: 0.25, meaning: death rate of juveniles, range: "[0, 10]", changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 table1 explorer_profiles explorer_yield extra_four_changes extra_refinement extra_transient"}
  mu_v: {default: 0.25, meaning: death rate of adults, range: "[0.01, 10]", changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 table1 explorer_profiles explorer_yield extra_four_changes extra_refinement extra_transient"}
  Du: {default: [1, 2], meaning: diffusion of juveniles inside and outside in Figures 1 to 4, range: "[1e-4, 1e4]", length: 2, changes: "fig01 fig02 fig03 fig04 explorer_profiles extra_transient"}
  Dv1: {default: 1, meaning: "adult diffusion inside, in Figures 1 and 6", range: "[1e-4, 1e4]", slider: [0.01, 100, true], changes: "fig01 fig06 explorer_profiles extra_transient"}
  Dv2: {default: 2, meaning: "adult diffusion outside, in Figure 1", range: "[1e-4, 1e4]", slider: [0.01, 100, true], changes: "fig01 explorer_profiles extra_transient"}
  alpha_u: {default: 0.5, meaning: juveniles' preference for the reserve, range: "[0.001, 0.999]", changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 table1 explorer_profiles explorer_yield extra_four_changes extra_refinement extra_transient"}
  alpha_v: {default: 0.5, meaning: "adults' preference for the reserve, where a figure does not set it", range: "[0.001, 0.999]", slider: [0.01, 0.99], changes: "fig01 fig02 fig03 fig05 fig06 fig07 table1 explorer_profiles explorer_yield extra_four_changes extra_refinement extra_transient"}
  harvests: {default: [0.3, 1.5, 10], meaning: harvest rates of Figure 1, range: "(0, 1000]", changes: "fig01 extra_transient"}
  h: {default: 1, meaning: "harvest rate, in Figures 3 to 5", range: "(0, 1000]", slider: [0.01, 100, true], changes: "fig03 fig04 fig05 explorer_profiles"}
  betas: {default: [2, 1, 0.5], meaning: "Dv1/Dv2 in Figure 3, for its solid, dashed and dotted curves", range: "[0.01, 100]", length: 3, changes: "fig03"}
  r_fig4: {default: 2.9, meaning: reproduction rate in Figure 4, range: "[0.1, 100]", changes: "fig04"}
  preferences: {default: [0.9, 0.75], meaning: the strong and the weak preference of Figure 4, range: "[0.001, 0.999]", length: 2, changes: "fig04"}
  r_fig5: {default: 5.2, meaning: reproduction rate in Figure 5, range: "[0.1, 100]", changes: "fig05"}
  Du_fig5: {default: [5, 7.5], meaning: diffusion of juveniles inside and outside in Figure 5, range: "[1e-4, 1e4]", length: 2, changes: "fig05"}
  speedups: {default: [9.5, 5], meaning: the large and the small Dv2/Dv1 of Figure 5, range: "[0.01, 100]", length: 2, changes: "fig05"}
  s_fig6: {default: 0.1, meaning: sensitivity of preference in Figure 6, range: "[0, 10]", changes: "fig06"}
  s_tilde_fig6: {default: 1, meaning: sensitivity of movement in Figure 6, range: "[0, 10]", changes: "fig06"}
  D_max_fig6: {default: 2, exceeds: Dv1, meaning: fastest adult diffusion in Figure 6, range: "[1e-4, 1e4]", changes: "fig06"}
  L: {default: 2, meaning: whole length of the coast in section 4; printed as 1, range: "[0.5, 20]", changes: "fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  D: {default: 0.1, meaning: unfished diffusion in section 4, range: "[0.01, 1]", changes: "fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  D_max: {default: 0.2, exceeds: D, meaning: "fastest adult diffusion, in section 4; printed as 2", range: "[0.01, 100]", slider: [0.1, 2, true], changes: "fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  s: {default: 0.1, meaning: "sensitivity of preference, on the left of Figure 7", range: "[0, 10]", slider: [0, 1], changes: "fig07 explorer_yield"}
  s_strong: {default: 0.3, meaning: the same on the right, range: "[0, 10]", changes: "fig07"}
  s_tilde: {default: 0.1, meaning: "sensitivity of movement, in Figure 7", range: "[0, 10]", slider: [0, 1], changes: "fig07 explorer_yield"}
  s_hat: {default: 0.1, meaning: "sensitivity of habitat, in Figure 7", range: "[0, 10]", slider: [0, 1], changes: "fig07 explorer_yield"}
  points: {default: 41, meaning: grid points per axis, range: "[11, 401]", whole: true, display: true, changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07 explorer_profiles"}

captions:
  fig01: Steady densities of adults (solid) and juveniles (dashed) along the half domain. The reserve is to the left of the jump.
  fig02: "The four indicators against harvest rate, when adults move faster than juveniles (solid), as fast (dashed) or slower (dotted)."
  fig03: "The four indicators against adult diffusion, when it is faster inside the reserve (solid), equal (dashed) or faster outside (dotted)."
  fig04: "The four indicators against adult diffusion, for a strong preference (solid), the threshold of eq. 14 (dashed) and a weak one (dotted)."
  fig05: "The four indicators against adult diffusion, for a small ratio β (solid), the threshold of eq. 14 (dashed) and a large one (dotted)."
  fig06: "The four indicators when harvest changes preference (dotted), movement (dashed) or both (solid). We add the null model."
  fig07: "On the reconstructed parameters, not the printed ones: the best yield (solid) and its harvest rate (dashed) for each reserve, and the yield of every design."
  table1: "The optimum as published, and three ways: from the printed parameters, by the reconstructed coarse scheme, and converged. The printed columns take each panel as labelled; the last two groups take it as we read it."
  extra_transient: Yield after fishing starts, by the paper's explicit time stepping and by our stiff integrator.
  extra_four_changes: "The largest gap to the seven published yields, at the published designs, with all four changes and with each one undone."
  extra_refinement: The optimum of Table 1's first row as the coarse scheme's grid is refined. Dashed lines are the converged values.
  explorer_profiles: Density profiles and the four indicators. The faint curves have the paper's values.
  explorer_yield: Yield against reserve size, at four harvest rates, on the reconstructed parameters.
