package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** The numbers and refusals that the poolings put into words. */
final class Phrases {
    private Phrases() {}

    static String number(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    static String numbers(List<Double> values) {
        return values.stream().map(Phrases::number).collect(Collectors.joining(", "));
    }

    static InvalidInputException conflict(Parameter parameter, String reason) {
        return InvalidInputException.of(Code.CONFLICTING_INPUTS, parameter.name(), reason);
    }

    /** Returns a number to two digits. */
    static String rough(double value) {
        return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }
}
