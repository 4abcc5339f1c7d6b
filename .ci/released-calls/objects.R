# Calls that the R package has served since e1c4a95. What they print must stay the same.
library(bff)
show <- function(rows, ...) print(as.data.frame(unclass(rows)[c(...)]), digits = 6)

show(bff_curve(t.test(extra ~ group, data = sleep, var.equal = TRUE), n1 = 10, n2 = 10, omega = 0.5), "log_bf10")
show(bff_curve(cor.test(mtcars$mpg, mtcars$qsec), omega = 0.3), "log_bf10")
show(bff_curve(binom.test(31, 50), omega = 0.5), "log_bf10")
trials <- metafor::escalc("RR", ai = tpos, bi = tneg, ci = cpos, di = cneg, data = metadat::dat.bcg)
show(bff_meta(trials, model = "random", omega = 0.5), "log_bf10")
show(bff_monitor(data.frame(t = c(1, 2.9), n = c(20, 40)), omega = 0.5), "look", "log_bf10", "crossed")
show(bff_plan(test = "t-one-sample", looks = c(20, 40), omega = 0.5, true_effect = 0.5), "n", "stop_h1")
bff_close()
