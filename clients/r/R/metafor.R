# What metafor's escalc and rma return, as a table of studies in the unit of their measure.

#' @param measure character(1), as metafor names it
#' @return character(1), the input that an effect of that measure is
#' @noRd
input_of_measure <- function(measure) {
  if (measure %in% c("OR", "RR", "PETO", "IRR", "ROM", "ROMC", "VR", "CVR", "MPOR", "MPRR", "MPORC", "MPPETO")) {
    "log_ratio"
  } else if (grepl("^(SMD|SMC|OR2D|PBIT)", measure)) {
    "d"
  } else if (measure %in% c("ZCOR", "ZPCOR", "ZSPCOR")) {
    "fisher_z"
  } else {
    "estimate"
  }
}

#' metafor keeps slab in an attribute, which dplyr's arrange leaves in the old order. Only the columns can show that it
#' has not, so labels that they do not bear out are never used.
#' @param labels character or NULL
#' @param others data.frame or NULL, the columns of the same rows
#' @return character, the labels, or the columns that they were made from; NULL if there are none
#' @noRd
labels_in_order <- function(labels, others) {
  if (is.null(labels)) return(NULL)
  spaced <- function(text) paste0(" ", trimws(gsub("[[:punct:][:space:]]+", " ", text)), " ")
  words <- spaced(labels)
  cells <- lapply(Filter(function(column) is.atomic(column) && is.null(dim(column)), others), spaced)
  is_own <- vapply(cells, function(column) {
    length(column) == length(words) && all(mapply(grepl, column, words, fixed = TRUE))
  }, TRUE)
  if (any(is_own)) {
    # Rows with the same cells must have the same label, but for the number by which metafor tells repeats apart.
    key <- do.call(paste, unname(cells[is_own]))
    stems <- sub("[.][0-9]+$", "", labels)
    if (all(stems == stems[match(key, key)])) return(labels)
  }
  is_part <- vapply(cells, function(column) {
    2 * length(unique(column)) > length(column) && all(vapply(column, grepl, TRUE, toString(words), fixed = TRUE))
  }, TRUE)
  if (any(is_part & !is_own)) return(do.call(paste, unname(as.list(others[names(cells)[is_part | is_own]]))))
  doubt("left-out", "The labels in slab are left out: no columns show that they are in the order of the rows, which ",
        "sorting or filtering may have changed. Put them in a column named study.")
  NULL
}

#' @param x escalc or rma
#' @return list: the effects, their variances, labels and measure, and the other columns
#' @noRd
parts_of_effects <- function(x) {
  if (inherits(x, "escalc")) {
    effects <- x[[c(attr(x, "yi.names"), "yi")[1]]]
    others <- structure(x, class = "data.frame")
    return(list(effects = effects, variances = x[[c(attr(x, "vi.names"), "vi")[1]]], others = others,
                labels = labels_in_order(attr(effects, "slab"), others), measure = attr(effects, "measure")))
  }
  if (!class(x)[1] %in% c("rma.uni", "rma.mv", "rma.peto")) {
    unreadable("bff has no model for ", class(x)[1], ". ", switch(
      class(x)[1], rma.uni.trimfill = "Its filled studies are no data: give the fit before it, with bias.",
      rma.uni.selmodel = "Give the fit before it, with bias = \"selection\".",
      robust.rma = "Give the fit before it, and name its clusters with cluster or nested_in.",
      "Give the table of studies, or what rma or rma.mv returned."
    ))
  }
  tell_left_out(sum(!x$not.na), "studies")
  others <- if (is.data.frame(x[["data"]])) structure(x$data, class = "data.frame")[x$ids[x$not.na], ]
  labels <- if (!isTRUE(x$slab.null)) x$slab[x$not.na]
  list(effects = x[["yi"]], variances = x[["vi"]], measure = x$measure, others = others,
       labels = if (is.null(x$call[["slab"]])) labels_in_order(labels, others) else labels)
}

#' @param x rma
#' @return list of columns: the formula's own variables, or else the columns of its design, with the tested one first
#' @noRd
moderators_of <- function(x) {
  spans_design <- function(columns, own = x$X) {
    design <- stats::model.matrix(~ ., data.frame(c(columns, list(.one = rep(1, x$k)))))
    qr(design)$rank == ncol(own) && qr(cbind(design, own))$rank == ncol(own)
  }
  variables <- tryCatch({
    frame <- stats::model.frame(stats::formula(x, type = "mods"), x[["data"]], na.action = stats::na.pass)
    columns <- as.list(droplevels(frame[x$ids[x$not.na], , drop = FALSE]))
    if (all(lengths(columns) == x$k) && spans_design(columns)) columns
  }, error = function(fault) NULL)
  columns <- if (is.null(variables)) as.list(as.data.frame(x$X))[colnames(x$X) != "intrcpt"] else variables
  if (!spans_design(columns)) unreadable("This model has no intercept, and bff's has one: fit it with one.")
  if (!is.null(x$call[["btt"]]) && (length(columns) > 1 || length(x$btt) < x$p - 1)) {
    is_tested <- vapply(seq_along(columns), function(i) spans_design(columns[-i], x$X[, -x$btt, drop = FALSE]), TRUE)
    if (!any(is_tested)) {
      unreadable("bff tests one moderator, and this btt is not one: make its columns one factor, or fit it without.")
    }
    columns <- columns[order(!is_tested)]
  }
  names <- gsub("[^[:alnum:]._]+", "_", sub("^(as.)?factor\\(", "", names(columns)))
  structure(columns, names = make.unique(gsub("^_|_$", "", names)))
}

#' @param x rma.mv
#' @return list: each random term's groups and variance, and whether any was fixed
#' @noRd
random_terms <- function(x) {
  if (!x$withG) return(if (x$withS) list(groups = x$mf.s, variances = x$sigma2, fixed = x$vc.fix$sigma2))
  # Under compound symmetry, ~ inner | outer is ~ 1 | outer/inner.
  if (any(x$struct[1] != "CS", x$withH, x$withS, x$rho < 0)) return(list(fixed = TRUE))
  list(groups = list(x$mf.g[[2]], paste(x$mf.g[[1]], x$mf.g[[2]])), variances = x$tau2 * c(x$rho, 1 - x$rho),
       fixed = c(x$vc.fix$tau2, x$vc.fix$rho))
}

named_levels <- function(x, values) {
  if (sum(as.matrix(x$V) != 0) > x$k && is.null(values[["within_correlation"]])) {
    doubt("left-out", "The covariances in V are left out: give their correlation as within_correlation.")
  }
  list(own = list(model = "multilevel"))
}

#' The levels are proved by building the fit's own covariance matrix from them.
#' @param x rma.mv
#' @param values list, the arguments
#' @return list: further columns, and the inputs that name them
#' @noRd
levels_of <- function(x, values) {
  if (!is.null(values[["nested_in"]])) return(named_levels(x, values))
  if (!is.null(values[["cluster"]])) return(NULL)
  terms <- random_terms(x)
  count <- length(terms$groups)
  clusters <- Filter(anyDuplicated, terms$groups)
  covariance <- diag(x$vi, x$k)
  for (i in seq_len(count)) {
    covariance <- covariance + terms$variances[i] * outer(terms$groups[[i]], terms$groups[[i]], "==")
  }
  if (any(count > 2, length(clusters) != max(0, count - 1), terms$fixed, x$withR, !agree(as.matrix(x$M), covariance))) {
    unreadable("bff has no model for this rma.mv. It takes independent errors, with random = ~ 1 | row or ",
               "~ 1 | cluster/row. Choose another with nested_in, or with cluster and within_correlation.")
  }
  model <- c("common", "random", "multilevel")[count + 1]
  is_wanted <- is.null(values[["model"]]) || model %in% values[["model"]]
  if (count < 2 || !is_wanted) return(list(own = list(model = model)))
  list(columns = list(outer_level = paste(clusters[[1]])), own = list(model = model, nested_in = "outer_level"))
}

#' @param x rma
#' @param values list, the arguments
#' @return list of inputs
#' @noRd
heterogeneity_of <- function(x, values) {
  is_fixed <- isTRUE(x$tau2.fix) && !any(grepl("^(model|heterogeneity)", names(values)))
  if (x$method %in% c("EE", "FE", "CE") || is_fixed && x$tau2 == 0) return(list(model = "common"))
  c(list(model = "random"), if (is_fixed) list(heterogeneity_prior = "fixed", heterogeneity_scale = sqrt(x$tau2)))
}

#' What a fit says of the pool, proved by finding its coefficients again by generalized least squares.
#' @param x rma
#' @param values list, the arguments
#' @return list: further columns, and the inputs that name them
#' @noRd
model_of <- function(x, values) {
  is_mv <- inherits(x, "rma.mv")
  weighted <- if (is_mv) solve(as.matrix(x$M), x$X) else x$X / (x$vi + x$tau2)
  again <- qr.solve(crossprod(weighted, x$X), crossprod(weighted, x$yi), tol = 1e-20)
  if (!isTRUE(all(abs(again - x$beta) <= 1e-5 * x$se))) {
    confirm("estimate", x$beta, again, "bff weighs each study by its likelihood: fit it without weights of your own.")
  }
  model <- list(columns = list(), own = heterogeneity_of(x, values))
  if (is_mv) model <- utils::modifyList(model, as.list(levels_of(x, values)))
  if (isTRUE(x$int.only) || !is.null(values[["moderator"]])) return(model)
  columns <- moderators_of(x)
  # The reference of two values is the first level, as in the fit, so a difference keeps its sign.
  first <- vapply(Filter(function(each) length(each) == 2, lapply(lapply(columns, factor), levels)), `[`, "", 1)
  factors <- setdiff(names(Filter(is.factor, columns)), names(first))
  own <- list(moderator = names(columns), factor = factors, reference = sprintf("%s=%s", names(first), first))
  list(columns = c(model$columns, columns), own = c(model$own, Filter(length, own)))
}

#' Warns of a measure of one group, such as a proportion, that is tested against 0.
#' @param measure character(1)
#' @param values list, the arguments
#' @return NULL
#' @noRd
doubt_measure <- function(measure, values) {
  if (grepl("^(PR|PLN|PLO|PAS|PFT|IR|IRLN|IRS|IRFT|MN|MNLN|ARAW|AHW|ABT)$", measure) &&
        !any(startsWith(c(names(values), ""), "null_")) && is.null(values[["moderator"]])) {
    doubt("scores-against-zero", "The measure ", measure, " compares nothing, and is tested against 0: give ",
          "null_value.")
  }
}

#' The counts from which the effects came are left behind, so that nothing else can be read in their place.
#' @param x escalc or rma
#' @param values list, the arguments
#' @param command character(1)
#' @return list of the table and the arguments
#' @noRd
effects_of <- function(x, values, command) {
  if (inherits(x, "escalc") && any(c("column", "test") %in% names(values))) {
    return(list(table = structure(x, class = "data.frame"), values = values))
  }
  parts <- parts_of_effects(x)
  measure <- c(parts$measure, "GEN")[1]
  fitted <- if (inherits(x, "rma") && command == "meta") model_of(x, values)
  doubt_measure(measure, c(values, fitted$own))
  input <- input_of_measure(measure)
  table <- data.frame(yi = as.vector(parts$effects), vi = as.vector(parts$variances))
  named <- intersect(sub("!?=.*", "", unlist(strsplit(c("", unlist(Filter(is.character, values))), ","))),
                     names(parts$others))
  labelling <- grep("^(stud(y|lab)|authors?|year)$", names(parts$others), ignore.case = TRUE, value = TRUE)
  has_labels <- !is.null(parts$labels)
  for (name in setdiff(c(if (!has_labels) labelling, named), names(table))) table[[name]] <- parts$others[[name]]
  if (has_labels) table$slab <- as.character(parts$labels)
  table[names(fitted$columns)] <- fitted$columns
  own <- list(test = "estimate", column = c(paste0(input, "=yi"), "variance=vi", if (has_labels) "study=slab"))
  list(table = table, values = utils::modifyList(c(own, fitted$own), values))
}
