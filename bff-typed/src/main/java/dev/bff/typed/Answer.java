package dev.bff.typed;

import dev.bff.api.Message;
import dev.bff.core.Point;
import dev.bff.service.internal.wire.JsonTree;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apiguardian.api.API;

/**
 * All that a command gave, as a plain value. A method throws {@link NoSuchElementException} if the answer has no such part.
 *
 * @param json the command's JSON, with its provenance and its {@code schema_version}
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public record Answer(String json) implements Serializable {
    /** Returns log BF10, where the question has one curve, and one ω or a prior that is free of it. */
    public double logBf10() {
        List<Point> points = points();
        if (points.size() != 1) {
            throw new NoSuchElementException(
                    "The curve has " + points.size() + " points: ask for one omega, or take points() or maximum().");
        }
        return points.get(0).logBf10();
    }

    /** Returns the points of its one curve. */
    public List<Point> points() {
        return items(onlyCurve(), "points").stream().map(Answer::point).toList();
    }

    /** Returns the best case for H1 on its one curve. A {@linkplain #warnings warning} says if the search for that failed. */
    public Point maximum() {
        return point(at(onlyCurve(), "maximum"));
    }

    /** Returns a number of its first row, such as {@code n1} of a plan or {@code median} of a posterior. */
    public double first(String column) {
        return number("rows/0/" + column);
    }

    /** Returns any number of the JSON by its path, such as {@code estimates/0/tau_median}. It is NaN where the JSON has null. */
    public double number(String path) {
        return asNumber(at(tree(), path));
    }

    /** Returns any text of the JSON likewise. */
    public String text(String path) {
        return at(tree(), path).toString();
    }

    /** Returns the conclusion in plain words. */
    public List<String> conclusions() {
        return items(tree(), "conclusions").stream().map(String::valueOf).toList();
    }

    /** Returns the reasons to doubt that it answers the question that was meant. */
    public List<Message> warnings() {
        return items(tree(), "warnings").stream()
                .map(warning -> Message.of(
                        at(warning, "code").toString(), at(warning, "message").toString()))
                .toList();
    }

    private Object tree() {
        return JsonTree.read(json);
    }

    private Object onlyCurve() {
        List<?> curves = items(tree(), "curves");
        if (curves.size() != 1) {
            throw new NoSuchElementException("The answer has " + curves.size() + " curves: take a number by its path.");
        }
        return curves.get(0);
    }

    private static Point point(Object fields) {
        return new Point(asNumber(at(fields, "omega")), asNumber(at(fields, "log_bf10")));
    }

    private static double asNumber(Object value) {
        return value.equals(JsonTree.Literal.NULL) ? Double.NaN : Double.parseDouble(value.toString());
    }

    private static List<?> items(Object whole, String path) {
        return (List<?>) at(whole, path);
    }

    private static Object at(Object whole, String path) {
        Object part = whole;
        for (String step : path.split("/", -1)) {
            Object next = part instanceof Map<?, ?> fields
                    ? fields.get(step)
                    : part instanceof List<?> list && step.matches("\\d{1,9}") && Integer.parseInt(step) < list.size()
                            ? list.get(Integer.parseInt(step))
                            : null;
            if (next == null) {
                throw new NoSuchElementException("The answer has no " + path
                        + (part instanceof Map<?, ?> fields
                                ? ". In place of " + step + " it has " + fields.keySet()
                                : "")
                        + ".");
            }
            part = next;
        }
        return part;
    }
}
