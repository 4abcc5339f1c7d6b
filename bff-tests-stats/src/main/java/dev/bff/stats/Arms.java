package dev.bff.stats;

import java.util.ArrayList;
import java.util.List;

/** The names that R's meta, RevMan and people give to a quantity in each of two groups, such as {@code mean.e}. */
final class Arms {
    private static final List<String> FIRST =
            List.of("1", "e", "exp", "experimental", "t", "trt", "treat", "treatment", "int", "intervention", "group1");
    private static final List<String> SECOND =
            List.of("2", "c", "con", "cont", "ctl", "ctrl", "control", "placebo", "group2");

    private Arms() {}

    static String[] first(String... quantities) {
        return names(FIRST, quantities);
    }

    static String[] second(String... quantities) {
        return names(SECOND, quantities);
    }

    /** A group's name also comes first, unless it is a mere letter. */
    private static String[] names(List<String> groups, String... quantities) {
        var names = new ArrayList<String>();
        for (String quantity : quantities) {
            for (String group : groups) {
                names.add(quantity + group);
                if (group.length() > 2) {
                    names.add(group + quantity);
                }
            }
        }
        return names.toArray(String[]::new);
    }
}
