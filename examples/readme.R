library(bffkit)
evidence <- bff_curve("t(28) = 3.05", test = "t-two-sample")
plot(evidence)
