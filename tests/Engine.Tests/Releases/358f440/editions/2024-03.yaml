extends: 2024.yaml
edition: 2024-03
in_force: 2024-03-01
parameters:
  min_float: 30%
