extends: set/2025-01
name: A smaller SET50
parameters:
  set50_size: 3
  set100_size: 6
  enough_liquid: 6
events:
  - { name: Distress, after: 5 trading days }
