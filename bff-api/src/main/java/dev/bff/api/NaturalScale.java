package dev.bff.api;

import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * The scale on which people state an effect, where ω is a transform of it: a ratio for its log, or r for Fisher's z.
 *
 * @param name what a value on it is, as a noun such as "odds ratio"
 * @param fromEffect turns an effect in the unit of ω into such a value, and is increasing
 * @param toEffect its inverse, which is NaN for a value that cannot occur
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public record NaturalScale(String name, DoubleUnaryOperator fromEffect, DoubleUnaryOperator toEffect) {}
