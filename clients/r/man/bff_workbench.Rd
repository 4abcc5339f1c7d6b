\name{bff_workbench}
\alias{bff_workbench}
\title{Open the Workbench}
\description{
Serves bff's workbench on this computer, until R ends or \code{\link{bff_close}} is called.
}
\usage{
bff_workbench(browse = TRUE)
}
\arguments{
\item{browse}{Whether to open the browser.}
}
\value{
The workbench's address.
}
\examples{
\dontrun{
  bff_workbench()
}
}
