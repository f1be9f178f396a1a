name: Term Plan
section: 3.10
type: calling
customers: business
status: open
options:
  - {name: term, values: 0 12}
  - {name: commitment, values: 25 50}
rates:
  - label: Calls
    section: 3.10.A
    kinds: outbound
    table: |
      commitment | term=0 | term=12
      25         | 0.060  | 0.057
      50         | 0.055  | 0.050
minimums:
  - {label: Minimum, section: 3.10.B, basis: commitment, counts: minutes}
