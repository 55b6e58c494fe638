# The wording that paper.holds, matches and spans show in notebooks copied from release 0.1.0, whose own cells
# hold the checks. Leave it as it is: the claims that we publish are in notebooks/claims.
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
