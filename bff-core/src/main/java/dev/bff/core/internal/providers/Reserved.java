package dev.bff.core.internal.providers;

import dev.bff.core.Setting;
import java.util.List;
import java.util.stream.Stream;

/** The names that the framework reads itself. */
public final class Reserved {
    public static final String STATISTIC = "statistic";

    /** No provider may declare these. */
    public static final List<String> SETTINGS = List.of(
            Setting.TEST,
            Setting.RESULT,
            Setting.PRIOR,
            Setting.ALTERNATIVE,
            Setting.EFFECT_SCALE,
            Setting.PLACED_BY,
            Setting.INTEGRATOR,
            Setting.TOLERANCE,
            Setting.OMEGA);

    /** These give way to a plug-in's parameter of the same name. */
    public static final List<String> NULLS = List.of(
            Setting.NULL_VALUE,
            Setting.NULL_LOWER,
            Setting.NULL_UPPER,
            Setting.NULL_PRIOR,
            Setting.NULL_OMEGA,
            Setting.NULL_SCALE);

    /** These hold for a whole table and are never read from a column. They are off where any plug-in has a parameter of their name. */
    public static final List<String> OPTIONS = List.of(Setting.MEASURE, Setting.OMEGA_SCALE);

    /** The settings, the nulls and the options. */
    public static final List<String> ALL =
            Stream.of(SETTINGS, NULLS, OPTIONS).flatMap(List::stream).toList();

    /** The keys under which a table may say which kind of statistic a row holds. They give way likewise. */
    public static final List<String> KINDS = List.of("type", "stattype", "statistictype", "testtype");

    private Reserved() {}
}
