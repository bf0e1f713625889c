/**
 * Private database servers, and the properties that hold Tertium to them. Only Tertium's exported
 * API is used.
 */
package dev.tertium.engines;
