package dev.bff.api;

import org.apiguardian.api.API;

/** The feature of a prior that sits at λ(ω). */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public enum Placement {
    /** The peak of the density, or the heaviest point. A symmetric prior may have its twin at −λ(ω). */
    MODE,
    /** The median of |λ|. */
    MEDIAN,
    /** The mean of |λ|. */
    MEAN,
    /** The root of the mean of λ², which is the standard deviation of a prior centred on 0. */
    STANDARD_DEVIATION,
    /** A scale parameter, with no further claim. */
    SCALE
}
