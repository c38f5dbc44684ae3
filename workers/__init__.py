"""What runs as a process: the agents, the dashboard, the local stack and the command line."""
