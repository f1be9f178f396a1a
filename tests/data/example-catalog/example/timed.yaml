name: Day and Evening Plan
section: 3.2
type: calling
customers: residential
status: open
rates:
  - {label: Day calls, section: 3.2.A, kinds: outbound, periods: day, rate: 0.12}
  - {label: Evening calls, section: 3.2.A, kinds: outbound, periods: evening, rate: 0.11}
fees:
  - {label: Monthly fee, section: 3.2.B, amount: 3.00}
