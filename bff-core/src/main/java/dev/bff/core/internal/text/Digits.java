package dev.bff.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Digits {
    private Digits() {}

    /** Returns digits that read back as exactly this number. */
    public static String exact(double value) {
        if (value == (long) value && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        return text.indexOf('E') < 0 ? text : rounded(value, 17);
    }

    /** Returns the number rounded to so many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        if (value == 0 || (exponent >= -4 && exponent < 7)) {
            return number.toPlainString();
        }
        return number.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                + (exponent < 0 ? "e" : "e+")
                + exponent;
    }

    /** Returns the smallest of 1, 2 and 5 times a power of ten that is at least this positive number. */
    public static double roundUp(double value) {
        return roundUp(value, 1, 2, 5);
    }

    /** Returns the smallest power of ten times one of the ascending mantissas that is at least this positive number. */
    public static double roundUp(double value, double... mantissas) {
        int exponent = (int) Math.floor(Math.log10(value));
        for (double mantissa : mantissas) {
            double candidate =
                    BigDecimal.valueOf(mantissa).scaleByPowerOfTen(exponent).doubleValue();
            if (candidate >= value * (1 - 1e-12)) {
                return candidate;
            }
        }
        return BigDecimal.ONE.scaleByPowerOfTen(exponent + 1).doubleValue();
    }

    /** Returns e to this power, to two digits, without forming a number that could overflow. */
    public static String exponential(double log) {
        double exponent = log / Math.log(10);
        return Math.abs(exponent) < 5 ? rounded(Math.exp(log), 2) : "1e" + Math.round(exponent);
    }
}
