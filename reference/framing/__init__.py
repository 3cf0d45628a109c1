"""Finding a frame for a graph that comes without one."""
