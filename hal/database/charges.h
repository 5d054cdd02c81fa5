// What each order is charged for each job. The history and the report both count by this.
#pragma once

#include <string_view>

namespace ark::hal {

/// Two common table expressions, to be formatted with a column of `jobs`. The jobs that agree in it
/// are one account, whose waste and price are shared by the area of the parts, and whose remnant is
/// that of its last job.
constexpr std::string_view chargesQuery = R"sql(
accounts AS (
    SELECT {0} AS account, max(job) AS last_job, remnant_area AS remnant,
        total(parts_area) AS parts, total(edge_area) AS edge, total(defects_area) AS defects,
        total(between_area) AS gaps, iif(count(net_price) = count(*), total(net_price), NULL) AS price
    FROM costings JOIN jobs ON number = job GROUP BY 1),
charges AS (
    SELECT job, position, accounts.*, coalesce(share * parts_area / parts, share) AS weight
    FROM job_orders JOIN costings USING (job) JOIN jobs ON number = job
        JOIN accounts ON account = jobs.{0}))sql";

}  // namespace ark::hal
