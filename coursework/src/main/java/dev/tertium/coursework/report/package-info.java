/**
 * What is written of the marks: sheets for a spreadsheet, and pages for students and the teacher.
 */
@NullMarked
package dev.tertium.coursework.report;

import org.jspecify.annotations.NullMarked;
