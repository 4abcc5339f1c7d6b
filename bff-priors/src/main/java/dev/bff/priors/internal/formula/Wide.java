package dev.bff.priors.internal.formula;

/**
 * A number that does not overflow or underflow, since outside a double's range it is held by the log of its size.
 *
 * <p>exp(−u²) is 0 as a double from u = 28 on. But strong data put all the weight of a Bayes factor's integral that far into the prior's tail.
 *
 * @param value the nearest double, which keeps the sign even where it is 0 or infinite
 * @param heldLog the log of the size, or NaN where the value has all its digits
 */
record Wide(double value, double heldLog) {
    static final Wide ZERO = of(0);
    static final Wide ONE = of(1);

    static Wide of(double value) {
        return new Wide(value, Double.NaN);
    }

    static Wide of(boolean truth) {
        return truth ? ONE : ZERO;
    }

    /** Returns ±exp(log), with the sign of the first argument. */
    static Wide ofLog(double sign, double log) {
        return new Wide(Math.copySign(Math.exp(log), sign), log);
    }

    private static boolean isOrdinary(double value) {
        return Math.abs(value) > 1e-290 && Math.abs(value) < 1e290;
    }

    private boolean isOrdinary() {
        return isOrdinary(value);
    }

    /** Returns the log of the size. */
    double log() {
        return Double.isNaN(heldLog) ? Math.log(Math.abs(value)) : heldLog;
    }

    boolean isZero() {
        return value == 0 && log() == Double.NEGATIVE_INFINITY;
    }

    /** Returns −1, 0, 1 or NaN. */
    double sign() {
        return Double.isNaN(value) ? value : isZero() ? 0 : Math.copySign(1, value);
    }

    Wide negate() {
        return new Wide(-value, heldLog);
    }

    Wide abs() {
        return new Wide(Math.abs(value), heldLog);
    }

    Wide exp() {
        return ofLog(1, value);
    }

    Wide ln() {
        return of(sign() >= 0 ? log() : Double.NaN);
    }

    Wide plus(Wide other) {
        if ((isOrdinary() && other.isOrdinary())
                || (Double.isNaN(value + other.value) && Double.isNaN(log() - other.log()))) {
            return of(value + other.value);
        }
        Wide large = log() >= other.log() ? this : other;
        Wide small = log() >= other.log() ? other : this;
        double ratio = large.sign() * small.sign() * Math.exp(small.log() - large.log());
        return ratio == 0 || Double.isInfinite(large.log())
                ? large
                : ofLog(large.value, large.log() + Math.log1p(ratio));
    }

    /** An exact 0 times anything is 0, so that {@code (x > 0) * log(x)} is a number everywhere. */
    Wide times(Wide other) {
        if (isZero() || other.isZero()) {
            return ZERO;
        }
        double product = value * other.value;
        return isOrdinary() && other.isOrdinary() && isOrdinary(product)
                ? of(product)
                : ofLog(sign() * other.sign(), log() + other.log());
    }

    Wide over(Wide other) {
        if (isZero()) {
            return ZERO;
        }
        double quotient = value / other.value;
        return isOrdinary() && other.isOrdinary() && isOrdinary(quotient)
                ? of(quotient)
                : ofLog(other.isZero() ? value : sign() * other.sign(), log() - other.log());
    }

    Wide power(Wide exponent) {
        double plain = exponent.value == 2 ? value * value : Math.pow(value, exponent.value);
        if (isZero() || exponent.isZero() || (isOrdinary() && isOrdinary(plain))) {
            return of(plain);
        }
        double sign = sign() > 0 ? 1 : Math.pow(sign(), exponent.value);
        return Double.isNaN(sign) ? of(sign) : ofLog(sign, exponent.value * log());
    }
}
