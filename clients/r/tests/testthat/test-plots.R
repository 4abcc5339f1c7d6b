trial <- bff_curve(t = 3.05, n1 = 15, n2 = 15, omega = 0.5)
sites <- bff_meta(data.frame(log_ratio = c(0.4, 0.2, 0.6), se = c(0.1, 0.2, 0.4)), model = "common", forest = TRUE)

test_that("what is added to a plot lands at its own value, and the margins are as they were", {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  margins <- par("mar")
  plot(trial)
  expect_identical(par("mar"), margins)
  points(0.5, exp(trial$log_bf10), pch = 19)
  grDevices::dev.off()
  # Each of the two dots, bff's mark and ours, starts with a move and goes on with curves.
  drawn <- readLines(file, warn = FALSE)
  starts <- drawn[which(endsWith(drawn, " m") & endsWith(c(drawn[-1], ""), " c"))]
  places <- read.table(text = starts)
  expect_equal(nrow(places), 2)
  expect_true(any(grepl("for H1", drawn, fixed = TRUE, useBytes = TRUE)))
  expect_equal(unlist(places[1, 1:2]), unlist(places[2, 1:2]), tolerance = 1e-3)
})

test_that("autoplot holds the curve's own values, and a forest's squares follow precision", {
  for (result in list(trial, bff_curve(t = 12, n1 = 900, n2 = 900, omega = 0.5))) {
    figure <- ggplot2::autoplot(result)
    expect_s3_class(figure, "ggplot")
    mark <- Filter(function(layer) inherits(layer$geom, "GeomPoint"), figure$layers)[[1]]$data
    expect_equal(c(mark$x, log(mark$y)), c(0.5, result$log_bf10), tolerance = 1e-3)
  }
  squares <- ggplot2::layer_data(ggplot2::autoplot(sites, panel = 2), 3)
  expect_equal(10^squares$x, exp(c(0.4, 0.2, 0.6)), tolerance = 1e-3)
  expect_true(all(diff(squares$size) < 0))
  expect_error(ggplot2::autoplot(sites, panel = 3), "panels 1 to 2", class = "bff_error")
})
