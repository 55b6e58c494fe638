title: Start here
question: The question, and the four answers in one picture.
telling: {explorer_question: [overfishing, mixing]}
source: The project's own overview.
paper: false
cost: 2  # relative running time; the longest notebooks start first

parameters:
  overfishing: {default: 1.6, meaning: fishing relative to that at MSY, range: "(0, 20]", slider: [0.2, 4], changes: "explorer_question extra_first_look"}
  mixing: {default: 0.3, meaning: crossing rate relative to growth, range: "[1e-4, 1e4]", slider: [0.001, 100, true], changes: "explorer_question"}

captions:
  extra_first_look: "The catch that lasts, against the share of the area closed, in Takashina's model."
  extra_conclusions: "Each paper's conclusions, and the causes behind all of our disagreements with it."
  explorer_question: Catch and biomass against reserve share in a model from each paper, for the same fishing pressure and mixing.
  extra_verdicts: How each paper's claims fared, at the paper's own parameters.
