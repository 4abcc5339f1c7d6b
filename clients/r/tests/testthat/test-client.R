study <- list(test = "t-two-sample", statistic = 3.05, n1 = 15, n2 = 15)
studies <- data.frame(study = c("A", "B, \"two\"", "C"), t = c(2.39, -0.15, 2.42), n = c(150, 100, 97))
pid <- function() {
  bff_curve(z = 2, n = 9, omega = 0.5)
  session$process$get_pid()
}
is_running <- function(process) {
  state <- suppressWarnings(system2("ps", c("-o", "state=", "-p", process), stdout = TRUE))
  length(state) > 0 && state != "Z"
}

test_that("the numbers are those of the command line", {
  file <- tempfile(fileext = ".csv")
  write.csv(studies, file, row.names = FALSE)
  calls <- list(curve = c(study, list(nu = c(1, 9))), posterior = c(study, omega = 0.5), meta = list(model = "common"),
                batch = list(omega = 0.3), inspect = list(), shape = list(mode = 0.5, range = c(0.2, 0.8)),
                plan = list(test = "t-two-sample", omega = 0.5, true_effect = 0.5, power = 0.8),
                compare = list(test = "t-one-sample", n = 16, prior = "cauchy", iqr = 3))
  for (command in names(calls)) {
    values <- calls[[command]]
    tabular <- command %in% c("meta", "batch", "inspect")
    options <- sprintf("--%s=%s", chartr("_", "-", names(values)), vapply(values, paste, "", collapse = ","))
    words <- c(command, if (tabular) file, options, "--format=json")
    printed <- processx::run(find_program(), words, encoding = "UTF-8")
    expected <- jsonlite::parse_json(printed$stdout)
    part <- intersect(c("curves", "rows"), names(expected))
    result <- do.call(bff_call, c(list(command, if (tabular) studies), values))
    expect_identical(attr(result, "details")[[part]], expected[[part]], label = command)
  }
  expect_identical(bff_meta(file)$log_bf10, bff_meta(studies)$log_bf10)
})

test_that("a result is a frame that prints its conclusion, plots and saves", {
  result <- bff_curve("t(28) = 3.05", test = "t-two-sample", omega = c(0.2, 1 / 3))
  expect_identical(result$omega, c(0.2, 1 / 3))
  expect_output(print(result), "at most 24.3 times")
  expect_identical(class(result[1, ]), "data.frame")
  pages <- tempfile(fileext = ".pdf")
  pdf(pages, compress = FALSE)
  expect_silent(plot(result))
  expect_silent(plot(bff_meta(studies, model = "common", forest = TRUE)))
  expect_silent(plot(bff_plan(test = "t-one-sample", omega = 0.5, true_effect = 0.5, power = 0.8)))
  dev.off()
  expect_true(any(grepl("/Count 4", readLines(pages, warn = FALSE), useBytes = TRUE)))
  expect_identical(readBin(bff_save(result, tempfile(fileext = ".png")), "raw", 4)[2:4], charToRaw("PNG"))
})

test_that("errors and warnings are those of R", {
  expect_identical(tryCatch(bff_curve(t = 2, n = NA), bff_error = function(error) error$input), "n")
  expect_warning(bff_meta(transform(studies, study = "A")), "repeated", class = "bff_warning")
  expect_warning(rows <- bff_batch(transform(studies, n = c(150, NA, 97)), omega = 0.3), "column error")
  expect_identical(is.na(rows$log_bf10), c(FALSE, TRUE, FALSE))
  expect_identical(rows$t, studies$t)
})

test_that("one process serves until it dies or is interrupted", {
  first <- pid()
  expect_identical(pid(), first)
  tools::pskill(first, tools::SIGKILL)
  second <- pid()
  expect_false(second == first)
  alarm <- processx::process$new("sh", c("-c", paste("sleep 1; kill -INT", Sys.getpid())))
  slow <- c(study, list(omega = "0:9:0.0001", integrator = "gauss-kronrod", nu = 1:8))
  expect_identical(tryCatch(do.call(bff_curve, slow), interrupt = function(signal) "stopped"), "stopped")
  alarm$wait()
  expect_false(is_running(second))
  expect_identical(bff_curve(z = 2, n = 9, omega = 0.7)$omega, 0.7)
})

test_that("no process is left behind", {
  script <- sprintf("x <- %1$s::bff_curve(z = 2, n = 9); cat(%1$s:::session$process$get_pid())", testing_package())
  child <- processx::run(file.path(R.home("bin"), "Rscript"), c("-e", script))$stdout
  for (attempt in 1:100) if (is_running(child)) Sys.sleep(0.1)
  expect_match(child, "^[0-9]+$")
  expect_false(is_running(child))
})

test_that("a missing program says how to get it", {
  bff_close()
  before <- Sys.getenv("BFF")
  on.exit(Sys.setenv(BFF = before))
  Sys.setenv(BFF = "/no/such/bff")
  expect_error(bff_curve(z = 2, n = 9), "bff_install", class = "bff_error")
})

test_that("a vector for one number, and a matrix column, are refused", {
  expect_error(bff_curve(t = 2, n = c(50, 100)), "takes one value", class = "bff_error")
  studies <- data.frame(t = c(2, 1), n = c(30, 40))
  studies$bounds <- matrix(1:4, 2)
  expect_error(bff_meta(studies), "bounds does not hold one value", class = "bff_error")
})

test_that("a stray line is never taken for an answer", {
  expect_error(answer_to(2L, '{"id": 1, "result": {}}'), "in place of an answer", class = "bff_error")
  expect_error(answer_to(2L, "loading"), "loading", class = "bff_error")
})

test_that("an archive that is cut short leaves the installed program as it was", {
  folder <- tempfile()
  dir.create(file.path(folder, "bff-0", "bin"), recursive = TRUE)
  before <- setwd(folder)
  Sys.setenv(R_USER_DATA_DIR = folder)
  on.exit({
    setwd(before)
    Sys.unsetenv("R_USER_DATA_DIR")
  })
  writeLines(c("#!/bin/sh", "echo bff 0"), "bff-0/bin/bff")
  writeBin(sin(1:1e5), "bff-0/library")
  system2("tar", c("-czf", "whole.tar.gz", "bff-0/bin/bff", "bff-0/library"))
  writeBin(readBin("whole.tar.gz", "raw", 4e5), "cut.tar.gz")
  expect_message(installed <- bff_install("whole.tar.gz"), "Installed bff 0")
  expect_error(bff_install("cut.tar.gz"), "cut short", class = "bff_error")
  expect_equal(file.size(file.path(installed, "library")), 8e5)
})
