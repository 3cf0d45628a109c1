"""The statements as printed, in the order of the paper. `<` on faces is lambda; `g.ordered` is rho."""
