"""The three Faust agents, and the process that runs them."""
