name: Directory Assistance
section: 4.1
type: service
customers: residential business
status: open
call_charges:
  - {label: Look-up, section: 4.1, kinds: directory, amount: 1.50}
