"""What a filing does to typical customers' bills, and to the plan that the picker recommends."""
