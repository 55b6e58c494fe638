title: Alqawasmeh & Lutscher (2019)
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
  D_max_fig6: {default: 2, meaning: fastest adult diffusion in Figure 6, range: "[1e-4, 1e4]", changes: "fig06"}
  L: {default: 2, meaning: whole length of the coast in section 4; printed as 1, range: "[0.5, 20]", changes: "fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  D: {default: 0.1, meaning: unfished diffusion in section 4, range: "[0.01, 1]", changes: "fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  D_max: {default: 0.2, meaning: "fastest adult diffusion, in section 4; printed as 2", range: "[0.01, 100]", slider: [0.1, 2, true], changes: "fig07 table1 explorer_yield extra_four_changes extra_refinement"}
  s: {default: 0.1, meaning: "sensitivity of preference, on the left of Figure 7", range: "[0, 10]", slider: [0, 1], changes: "fig07 explorer_yield"}
  s_strong: {default: 0.3, meaning: the same on the right, range: "[0, 10]", changes: "fig07"}
  s_tilde: {default: 0.1, meaning: "sensitivity of movement, in Figure 7", range: "[0, 10]", slider: [0, 1], changes: "fig07 explorer_yield"}
  s_hat: {default: 0.1, meaning: "sensitivity of habitat, in Figure 7", range: "[0, 10]", slider: [0, 1], changes: "fig07 explorer_yield"}
  points: {default: 41, meaning: grid points per axis, range: "[11, 401]", whole: true, changes: "fig01 fig02 fig03 fig04 fig05 fig06 fig07"}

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

claims:
  adults_decline:
    where: Fig. 1
    claim: Adult density falls with distance from the centre within each area.
    note: The harvest rates are not in the caption.
  juveniles_turn:
    where: Fig. 1
    claim: "Juvenile density rises with distance within each area under light harvest, and falls under heavy harvest."
    note: "The harvest rates are not in the caption. We take light as 0.1 to 0.3, and heavy as 10 to 30."
  density_falls:
    where: Fig. 1
    claim: Heavier harvest lowers the total density everywhere.
  eigenvalue:
    where: section 2
    claim: The stock persists exactly where the dominant eigenvalue at zero is positive.
  stepping:
    where: section 2
    claim: Explicit time stepping settles on the steady state.
  yield_unimodal:
    where: Fig. 2a
    claim: Yield has a single peak in the harvest rate.
  harvest_trends:
    where: Fig. 2b-d
    claim: "Harvest lowers both abundances and raises the log ratio."
  faster_adults:
    where: Fig. 2
    claim: "Faster adults give a higher yield and abundance outside, and a lower total abundance."
    correction: from h = μ_v upwards
    note: Under very light harvest the net flow of adults is into the reserve. The effect is too small to see.
  diffusion_trends:
    where: Fig. 3
    claim: "Without preference, adult diffusion raises Y and A0 and lowers A and R."
    note: The figure's values of β are not given.
  beta_order:
    where: Fig. 3
    claim: "A larger β raises Y and A0 and lowers A and R."
    note: We do not know the figure's range of diffusion.
  continuous_reverses:
    where: section 3.1
    claim: "If the adult density is made continuous at the edge, a larger β lowers the yield instead."
  preference_threshold:
    where: eq. 14
    claim: "The threshold preference of Fig. 4 is 5/6."
    published: "0.833333"
  preference_reverses:
    where: Fig. 4
    claim: "With a weak preference, diffusion raises Y and A0 and lowers A and R. A strong one reverses all four."
  flat_fig4:
    where: Fig. 4
    claim: "At the threshold, the indicators do not depend on diffusion."
    correction: with r at the value that makes both stages flat
    note: "As printed the lines are nearly flat, which is all a plot can show."
  if_and_only_if:
    where: eq. 14
    claim: Equation 14 is enough to make the densities constant in each area.
    correction: adding the condition that v1/v2 equals k_v
  local_equilibrium:
    where: eq. 11
    claim: "A uniform, unfished coast has the densities of eq. 11."
  ratio_threshold:
    where: eq. 14
    claim: "The threshold ratio of Fig. 5 is 1/7.5."
    published: "0.133333"
  ratio_reverses:
    where: Fig. 5
    claim: "With a large β, diffusion raises Y and A0 and lowers A and R. A small one reverses all four."
  flat_fig5:
    where: Fig. 5
    claim: "At the threshold, the indicators do not depend on diffusion."
    correction: with r at the value that makes both stages flat
    note: As printed the lines are nearly flat.
  synergy:
    where: section 3.2
    claim: A smaller β lowers the threshold preference.
  conservation_value:
    where: "abstract, Fig. 6"
    claim: "When harvest raises the preference, Y and A0 are lower and A and R higher than in the null model."
  stronger_together:
    where: Fig. 6
    claim: That effect is stronger when harvest also speeds up movement.
  abundance_rebounds:
    where: Fig. 6c
    claim: "With both responses, total abundance rises again at high harvest rates."
  null_model:
    where: section 3.3
    claim: The null model cannot be told from scenario (ii).
    correction: for the yield alone
    note: We count curves as alike within 5% of each other.
  inner_optimum:
    where: Fig. 7
    claim: The best yield peaks at an intermediate reserve size.
  harder_when_larger:
    where: Fig. 7
    claim: The best harvest rate grows with the reserve.
  sensitive_lower:
    where: Fig. 7
    claim: A more sensitive preference lowers the maximum yield and its harvest rate.
  row_1: &row
    where: Table 1a
    claim: "Yield, reserve and harvest at s = 0.1."
    published: "1.6791, 0.475, 4.4"
    tolerance: [0.0002, 0.0005, 0.05]
    correction: with the four changes
    note: "The yield's tolerance is two units of its last digit, not our usual half."
  row_2: {<<: *row, claim: "Yield, reserve and harvest at s = 0.2.", published: "1.5716, 0.35, 2.1"}
  row_3: {<<: *row, claim: "Yield, reserve and harvest at s = 0.3.", published: "1.5231, 0.25, 1.4"}
  row_4: {<<: *row, where: Table 1b, claim: "Yield, reserve and harvest at s̃ = 0.3.", published: "1.4318, 0.40, 2.4"}
  row_5: {<<: *row, where: Table 1b, claim: "Yield, reserve and harvest at s̃ = 0.5.", published: "1.3551, 0.425, 2.7"}
  row_6: {<<: *row, where: Table 1c, claim: "Yield, reserve and harvest at ŝ = 0.2.", published: "1.5063, 0.30, 1.8"}
  row_7: {<<: *row, where: Table 1c, claim: "Yield, reserve and harvest at ŝ = 0.3.", published: "1.4579, 0.275, 1.6"}
  efforts:
    where: Table 1
    claim: Total effort in the seven rows.
    published: "2.31, 1.365, 1.05, 1.44, 1.5525, 1.26, 1.16"
    correction: with the four changes
  converged_sizes:
    where: Table 1
    claim: "The tabulated reserves are the optima of the continuous model, on the reconstructed parameters."
    published: "0.475, 0.35, 0.25, 0.40, 0.425, 0.30, 0.275"
    tolerance: 0.025
    note: We allow a whole step of the search.
  all_lower_yield:
    where: section 4
    claim: Each of the three sensitivities lowers the maximum yield.
  preference_smaller:
    where: abstract
    claim: "A strong preference response calls for a smaller reserve and a lower harvest rate."
  movement_larger:
    where: abstract
    claim: A strong movement response calls for a larger reserve and a higher harvest rate.
    note: Checked on the reconstructed parameters, where it calls for less of both.
  damage_smaller:
    where: section 4
    claim: Habitat damage calls for a smaller reserve and a lower harvest rate.
    note: Checked on the reconstructed parameters, where it calls for more of both.
  effort_sentence:
    where: section 4
    claim: Total effort falls with all three sensitivities.
    correction: reading "increases" for the panel whose reserve grows
    note: The same paragraph later says that it increases.
