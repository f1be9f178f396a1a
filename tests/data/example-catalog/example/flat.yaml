name: Flat Plan
section: 3.1
type: calling
customers: residential
status: open
rates:
  - {label: Calls, section: 3.1.A, kinds: outbound, rate: 0.10}
fees:
  - {label: Monthly fee, section: 3.1.B, amount: 2.00}
notes:
  - {label: Billing, section: 3.1.C, text: The fee is billed in advance.}
