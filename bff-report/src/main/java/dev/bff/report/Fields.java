package dev.bff.report;

import dev.bff.api.Parameter;
import dev.bff.api.Values;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named values in order: a table's record, or a JSON object. */
final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    static Fields of(String name, Object value) {
        return new Fields().with(name, value);
    }

    /** Returns the values of these parameters that are given or have a default. */
    static Fields of(List<Parameter> parameters, Values values, boolean withDefaults) {
        var fields = new Fields();
        for (Parameter parameter : parameters) {
            if (values.has(parameter)
                    || (withDefaults && parameter.defaultValue().isPresent())) {
                fields.with(
                        parameter.name(),
                        parameter.choices().isEmpty() ? (Object) values.get(parameter) : values.choice(parameter));
            }
        }
        return fields;
    }

    /** Returns the columns that tell one prior from another. */
    static Fields prior(Model model) {
        Fields fields = of(Setting.PRIOR, model.prior().id()).withAll(priorParameters(model));
        return model.isPlacedByMedian() ? fields.with(Setting.PLACED_BY, "median") : fields;
    }

    static Fields priorParameters(Model model) {
        return of(model.prior().parameters(), model.priorValues(), true);
    }

    /** Returns all that the test read or derived. */
    static Fields inputs(Model model) {
        return of(Setting.TEST, model.test().id())
                .withAll(of(model.analysis().engine().inputsOf(model.test()), model.testValues(), false));
    }

    static Fields inputs(Study study) {
        return inputs(study.model()).with("statistic", study.statistic());
    }

    static Fields point(Point point) {
        return of("omega", point.omega()).with("log_bf10", point.logBf10());
    }

    Fields with(String name, Object value) {
        values.put(name, value instanceof Fields nested ? nested.values : value);
        return this;
    }

    Fields withAll(Fields others) {
        values.putAll(others.values);
        return this;
    }

    Map<String, Object> map() {
        return values;
    }
}
