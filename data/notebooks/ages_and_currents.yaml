title: Ages and currents
question: What changes when fish have ages, and their larvae ride a current among islands?
telling: {explorer_ages: [f, steepness], explorer_current: [drift_km, f]}
source: The project's own work, with runs of the simulator marlin.
paper: false
cost: 14  # relative running time; the longest notebooks start first

parameters:
  mortality: {default: 0.2, meaning: natural mortality per year, range: "[0.05, 1]", changes: "explorer_ages explorer_current extra_archipelago extra_by_hand extra_levers extra_one_site extra_recovery extra_two_patches extra_wrong_matrix"}
  growth_k: {default: 0.15, meaning: "rate of growth in length, per year", range: "[0.02, 2]", changes: "explorer_ages explorer_current extra_archipelago extra_by_hand extra_levers extra_one_site extra_recovery extra_two_patches extra_wrong_matrix"}
  age_mature: {default: 5, meaning: age at maturity in years, range: "[0, 30]", changes: "explorer_ages explorer_current extra_archipelago extra_by_hand extra_levers extra_one_site extra_recovery extra_two_patches extra_wrong_matrix"}
  age_caught: {default: 4, meaning: age at first capture in years, range: "[0, 30]", changes: "explorer_ages explorer_current extra_archipelago extra_by_hand extra_levers extra_one_site extra_recovery extra_two_patches extra_wrong_matrix"}
  steepness: {default: 0.6, meaning: steepness, range: "[0.25, 0.98]", slider: [0.3, 0.9], changes: "explorer_ages explorer_current extra_archipelago extra_by_hand extra_levers extra_one_site extra_recovery extra_two_patches extra_wrong_matrix extra_least_width"}
  f: {default: 0.25, meaning: fishing mortality per year, range: "[0.01, 10]", slider: [0.05, 0.8], changes: "explorer_ages explorer_current extra_levers extra_recovery"}
  share: {default: 0.3, meaning: protected share, range: "[0.05, 0.9]", slider: [0.05, 0.9], changes: "explorer_current extra_recovery extra_two_patches extra_wrong_matrix"}
  movement_km: {default: 1, meaning: "km that an adult strays in a year, on the repeating coast", range: "[0.01, 1000]", slider: [0.1, 30, true], changes: "explorer_ages extra_levers extra_recovery"}
  larval_km: {default: 10, meaning: "mean larval distance, on a coast", range: "[2, 1000]", slider: [2, 50, true], changes: "explorer_ages explorer_current extra_levers extra_recovery"}
  drift_km: {default: 10, meaning: "km that the current carries larvae, along the straight coast", range: "[0, 200]", slider: [0, 50], changes: "explorer_current"}
  current_km: {default: 30, meaning: km that the current carries larvae among the islands, range: "[0, 60]", changes: "extra_archipelago extra_by_hand"}

captions:
  extra_one_site: >-
    This fish with ages stands heavier fishing. The panels show (a) the catch as a share of the maximum
    sustainable yield and (b) the spawning stock as a share of its unfished level, against the fishing
    mortality. Both stocks give their most at the same rate. The logistic one, in which every fish counts as a
    spawner, dies out at twice that rate.
  extra_recovery: >-
    The years after a closure. The panels show (a) the catch as a share of the maximum sustainable yield and
    (b) the spawning stock as a share of its unfished level. If the boats stop, the catch drops at once. If
    they move to the open water, it falls over the first few years instead. Either way it takes decades to settle.
  extra_marlin: >-
    What a reserve adds to the catch, by three models. Each point is one of 32 closures, with marlin's result
    across and ours upwards. With ages our points lie on the line of agreement. The logistic ones lie mostly above it, and many show a gain where marlin shows a loss.
  explorer_ages: >-
    What ages change. The panels show (a) the catch as a share of the maximum sustainable yield and (b) the
    spawning stock as a share of its unfished level, against the closed share, with boats that stop. The two
    stocks have the same Fmsy. After you move a slider, faint curves show the starting values.
  extra_two_patches: >-
    Takashina's two patches, with ages and without. The panels show (a) the catch as a share of the maximum
    sustainable yield and (b) the spawning stock as a share of its unfished level, at twice Fmsy. With little
    migration the logistic fishing ground is almost empty, while ours still yields. Only the logistic stock has a clear peak.
  extra_levers: >-
    Four ways to more spawners. Each curve starts from today's fishing, on the left. Against the spawning stock
    that it leaves, the panels show (a) the catch as a share of the maximum sustainable yield and (b) the catch
    per effort. The size limit is highest in the first, and the cut in effort in the second.
  explorer_current: >-
    Where to put a reserve in a current. The panels show (a) the catch and (b) the spawning stock, against the
    reserve's place. Both are relative to a coast that loses no larvae. The current runs to the right, and the
    best place lies upstream. After you move a slider, faint curves show the starting values.
  extra_least_width: >-
    A current calls for a wider reserve. The curves are the least width that holds a stock, if no fish outside
    lives to spawn, against the drift. Each rises without limit at the drift that washes the stock out, and a
    hardier fish stands a stronger current.
  extra_archipelago: >-
    The best closures on a made-up archipelago. Each disc is a reef, with an area that shows its habitat, and a
    ring marks a closed one. (a) Reefs with others downstream of them lose the fewest larvae. (b) Closing a blue reef adds catch, and closing a red one would lose some.
  extra_by_hand: >-
    A design made by hand. Each disc is a numbered reef, and a ring marks a closed one. The colour is its
    spawning stock, as a share of its unfished level. The current runs to the east, so a reserve on the last
    island does little for the others.
  extra_wrong_matrix: >-
    The gain rests on knowing the current. Each curve is the catch of the design that was chosen for an
    eastward current of that strength, as a share of the most that even fishing gives in the true current.
    Noise in the matrix can take most of a small gain, a wrong bearing most of a large one, and a reversed
    current more than all of it.
