package dev.tosval.tool.shell;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The command lines with which a command's help starts, the commonest first. Each begins with {@code tosval}. The options
 * that they use are listed first, as the common ones. A command that only groups others needs none.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Examples {
    /** The command lines. */
    String[] value();
}
