/** Extend the contract of your plugin's SPI, and JUnit checks the plugin against it. */
package org.jointnet.testkit;
