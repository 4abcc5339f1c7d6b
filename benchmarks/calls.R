# Prints the seconds of 1,000 single calls of the peer, and of the R client once it is warm.
suppressMessages(library(BayesFactor))
for (file in list.files("clients/r/R", full.names = TRUE)) source(file)
statistics <- seq(0.003, 3, length.out = 1000)
peer <- function() for (t in statistics) ttest.tstat(t, 15, 15)
ours <- function() for (t in statistics) bff_curve(t = t, n1 = 15, n2 = 15, omega = 0.5)
for (round in 1:5) ours()
cat(apply(replicate(3, c(system.time(peer())[["elapsed"]], system.time(ours())[["elapsed"]])), 1, median))
