package dev.bff.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** All that a {@link Parameter} declares beyond its name, its meaning and its kind. It is never changed once a parameter has it. */
final class ParameterFacts implements Cloneable {
    record Bound(double value, boolean included) {}

    Bound lower = new Bound(Double.NEGATIVE_INFINITY, false);
    Bound upper = new Bound(Double.POSITIVE_INFINITY, false);
    List<String> choices = List.of();
    List<String> titles = List.of();
    Map<String, String> synonyms = Map.of();
    List<String> aliases = List.of();
    List<String> fallbackAliases = List.of();
    List<Parameter.Exclusion> exclusions = List.of();
    boolean isFallback;
    OptionalDouble defaultValue = OptionalDouble.empty();
    boolean isRequired = true;

    ParameterFacts copy() {
        try {
            return (ParameterFacts) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
