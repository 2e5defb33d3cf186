/** Runs tasks on Apache Spark. */
package org.jointnet.runner.spark;
